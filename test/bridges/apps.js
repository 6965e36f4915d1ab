import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fromNode, toConnect, toNode } from '@plyware/node';
import express5 from 'express';
import express4 from 'express4';
import { listen } from '../support/server.js';

export const EXPRESSES = { 'Express 4': express4, 'Express 5': express5 };

export const passing = (next) => next;

/** A layer that takes its time in both directions, as one with a database does. */
export const slow = (next) => async (request) => {
  await nextTurn();
  const response = await next(request);
  await nextTurn();
  await nextTurn();
  return response;
};

/** A layer that keeps each request's outcome. */
export function watching(outcomes) {
  return (next) => (request) => {
    request.onFinish((outcome) => outcomes.push(outcome));
    return next(request);
  };
}

/** An Express app that does not print the errors that tests cause. */
export const quietApp = (express) => express().set('env', 'test');

/** Serves the app that `build(app, bridge)` fills. What `bridge(stack)` reports collects in `reports`. */
export async function startApp(t, express, build) {
  const reports = [];
  const app = quietApp(express);
  build(app, (stack) => toConnect(stack, { report: (error) => reports.push(error) }));
  return { ...(await listen(t, createServer(app))), reports };
}

/** Each way to put a stack around an Express app's routes. Each gives a `(req, res)` listener. */
export function mountingsOf(express) {
  const report = () => {};
  const appWith = (routes, ...first) => {
    const app = quietApp(express);
    for (const middleware of first) app.use(middleware);
    routes(app);
    return app;
  };
  return {
    bare: (routes) => appWith(routes),
    bridged: {
      toConnect: (stack, routes) => appWith(routes, toConnect(stack, { report })),
      'two toConnect': (stack, routes) => appWith(routes, toConnect(slow, { report }), toConnect(stack)),
      fromNode: (stack, routes) => toNode(stack(fromNode(appWith(routes))), { report }),
    },
  };
}

/** Declares a test for each Express and each mounting. `body` gets `start(stack, routes)` and `express`. */
export function eachMounting(test, title, body) {
  for (const [version, express] of Object.entries(EXPRESSES)) {
    for (const [name, mount] of Object.entries(mountingsOf(express).bridged)) {
      test(`${version}, ${name}: ${title}`, (t) =>
        body(t, (stack, routes) => listen(t, createServer(mount(stack, routes))), express));
    }
  }
}

export const postJson = (value, headers) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(value),
});
