// Failures that are answered below 400, with the real frameworks and the recipes of docs/graphql.md.
import 'reflect-metadata';
import http from 'node:http';
import { Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { fromNode, noteError, toConnect } from '@plyware/node';
import { postgres, transaction, transactionAccessor } from '@plyware/transaction';
import { createTRPCClient, httpBatchLink, httpBatchStreamLink } from '@trpc/client';
import test from 'ava';
import express from 'express';
import Fastify from 'fastify';
import { GraphQLError } from 'graphql';
import Koa from 'koa';
import pg from 'pg';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { call, listen, start } from '../support/server.js';
import { extractRecipes } from './pages.js';

// Yoga logs each error that it hides from the client.
console.error = () => {};

const declare = needing(test.serial, 'PostgreSQL', hasPostgres);
let server;
let database;
let pool;
let driver;
let current;

if (hasPostgres) {
  test.before(async () => {
    server = await startPostgres();
    database = await server.createDatabase('create table entries (id int primary key)');
    pool = new pg.Pool(database.config);
    driver = postgres(pool);
    current = transactionAccessor(driver);
  });
  test.after.always(async () => {
    await pool?.end();
    await server?.stop();
  });
}

/** The ids that were stored since the last call. */
async function takeStored() {
  return (await database.query('delete from entries returning id')).map(({ id }) => id).sort((a, b) => a - b);
}

/** Writes a debit and a credit, `id` and `id + 1`. Id 20 throws between the two, and id 30 meets an SQL error. */
async function transfer(tx, id) {
  await tx.query('insert into entries values ($1)', [id]);
  await tx.query('select pg_sleep(0.01)');
  if (id === 20) throw new GraphQLError('No funds.');
  await tx.query('insert into entries values ($1)', [id === 30 ? id : id + 1]);
  return id;
}

/** Each serves POST /?id, whose failure the app's error handler answers with 303, and gives the URL. */
const frameworks = {
  async Express(t, stack, route) {
    const app = express().use(toConnect(stack));
    app.post('/', async (req, res) => res.json(await route(req.url)));
    app.use((error, req, res, _next) => {
      noteError(req, error);
      res.redirect(303, '/sorry');
    });
    return (await listen(t, http.createServer(app))).url;
  },
  async Nest(t, stack, route) {
    class Transfers {
      create() {
        return route(this.url);
      }
    }
    class App {}
    Post()(Transfers.prototype, 'create', Object.getOwnPropertyDescriptor(Transfers.prototype, 'create'));
    Controller()(Transfers);
    Module({ controllers: [Transfers] })(App);
    const app = await NestFactory.create(App, { logger: false });
    app.use(toConnect(stack), (req, _, next) => {
      Transfers.prototype.url = req.url;
      next();
    });
    app.useGlobalFilters({
      catch(error, host) {
        noteError(host.switchToHttp().getRequest(), error);
        host.switchToHttp().getResponse().redirect(303, '/sorry');
      },
    });
    await app.init();
    return (await listen(t, app.getHttpServer())).url;
  },
  async Fastify(t, stack, route) {
    const app = Fastify();
    app.post('/', (request) => route(request.url));
    app.addHook('onError', async (request, _, error) => noteError(request, error));
    app.setErrorHandler((_error, _request, reply) => reply.redirect('/sorry', 303));
    await app.ready();
    return (await start(t, stack(fromNode(app.routing)))).url;
  },
  async Koa(t, stack, route) {
    const app = new Koa().use(async (ctx) => {
      try {
        ctx.body = await route(ctx.url);
      } catch (error) {
        noteError(ctx, error);
        ctx.status = 303;
        ctx.redirect('/sorry');
      }
    });
    return (await start(t, stack(fromNode(app.callback())))).url;
  },
};

for (const [name, serveApp] of Object.entries(frameworks)) {
  declare(`${name}: an error that is noted and answered with a redirect stores nothing`, async (t) => {
    const route = (target) => transfer(current().tx, Number(target.slice('/?'.length)));
    const url = await serveApp(t, transaction({ driver }), route);
    for (const id of [20, 30]) {
      const { status, headers } = await call(`${url}/?${id}`, { method: 'POST' });
      t.deepEqual([status, headers.location, await takeStored()], [303, '/sorry', []]);
    }
    t.deepEqual([(await call(`${url}/?10`, { method: 'POST' })).text, await takeStored()], ['10', [10, 11]]);
  });
}

const typeDefs = `
  type Receipt { id: Int, broken: Int }
  type Query { one: Int, broken: Int }
  type Mutation { pay(id: Int!): Receipt, mustPay(id: Int!): Receipt! }`;
const pay = async (_, { id }, { tx }) => ({ id: await transfer(tx, id) });
const broken = (_parent, _args, { tx }) => tx.query('select 1/0');
const resolvers = { Query: { one: () => 1, broken }, Receipt: { broken }, Mutation: { pay, mustPay: pay } };

for (const name of ['GraphQL Yoga', 'Apollo Server']) {
  declare(`${name}: what is stored is what the result shows`, async (t) => {
    const urls = await extractRecipes(t, 'graphql.md', { GraphQL: 'atomic.js', [name]: 'server.js' });
    const { graphqlHandler } = await import(urls[name]);
    const { url, reports } = await start(t, await graphqlHandler({ driver, typeDefs, resolvers }));

    for (const [query, data, paths, stored] of [
      [
        'mutation { a: pay(id: 10) { id } b: pay(id: 20) { id } c: pay(id: 30) { id } d: pay(id: 40) { id } }',
        { a: { id: 10 }, b: null, c: null, d: { id: 40 } },
        ['b', 'c'],
        [10, 11, 40, 41],
      ],
      ['mutation { a: pay(id: 10) { id } b: mustPay(id: 20) { id } }', null, ['b'], []],
      ['mutation { a: pay(id: 10) { id } b: pay(id: 40) { broken } }', null, ['b.broken'], []],
      ['{ one broken }', { one: 1, broken: null }, ['broken'], []],
      ['mutation { pay(id: 10) { id } }', { pay: { id: 10 } }, undefined, [10, 11]],
    ]) {
      const headers = { 'content-type': 'application/json' };
      const response = await call(`${url}/graphql`, {
        method: 'POST',
        headers,
        body: JSON.stringify({ query }),
      });
      const result = response.json();
      const found = [response.status, result.data, result.errors?.map(({ path }) => path.join('.'))];
      t.deepEqual([...found, await takeStored()], [200, data, paths, stored], query);
      t.regex(response.headers['content-type'], /json/);
    }
    t.deepEqual(reports, []);
  });
}

for (const [name, link] of Object.entries({ batched: httpBatchLink, streamed: httpBatchStreamLink })) {
  declare(`tRPC, ${name}: a failed call stores nothing, and its neighbours all of their work`, async (t) => {
    const { tRPC } = await extractRecipes(t, 'graphql.md', { tRPC: 'trpc.js' });
    const recipe = await import(tRPC);
    const router = recipe.t.router({
      pay: recipe.procedure.input(Number).mutation(({ ctx, input }) => transfer(ctx.tx, input)),
      count: recipe.procedure.query(async ({ ctx }) => (await ctx.tx.query('select from entries')).rowCount),
    });
    const { url, reports } = await start(t, recipe.trpcHandler({ driver, router }));
    const client = createTRPCClient({ links: [link({ url: `${url}/trpc` })] });
    const payAll = (...ids) =>
      Promise.all(ids.map((id) => client.pay.mutate(id).catch(({ message }) => message)));

    const results = await payAll(10, 20, 30, 40);
    t.deepEqual(results.with(2, /^duplicate key/.test(results[2])), [10, 'No funds.', true, 40]);
    t.is(await client.count.query(), 4);
    t.deepEqual(await takeStored(), [10, 11, 40, 41]);
    t.deepEqual([await payAll(20), await takeStored(), reports], [['No funds.'], [], []]);
  });
}
