import { AsyncLocalStorage } from 'node:async_hooks';
import { AMBIENT } from '@plyware/core/kit';
import test from 'ava';
import { call } from '../support/server.js';
import { eachMounting } from './apps.js';

const storage = new AsyncLocalStorage();

/** A layer that keeps the request's path as an ambient value. */
const keeping = (next) => (request) => {
  const ambient = {
    run: (handler) => storage.run(request.path, handler),
    check: () => (storage.getStore() === 'other' ? new Error('Another context.') : undefined),
  };
  return ambient.run(() => next(request.provide({ [AMBIENT]: [ambient] })));
};

const asOther = (callback) => storage.run('other', setImmediate, callback);
const mixingUp = (_req, _res, next) => asOther(next);
const losing = (_req, _res, next) => storage.run(undefined, setImmediate, next);
const showing = (_, res) => res.send(storage.getStore());

eachMounting(test, 'each handler runs in the context of its own request', async (t, start, express) => {
  const { url } = await start(keeping, (app) => {
    app.use(mixingUp);
    app.get('/route', losing, showing);
    app.use('/middleware', showing);
    app.use('/router', express.Router().use(mixingUp, showing));
    app.use('/mounted', express().use(mixingUp).get('/', showing));
    app.get('/error', (_req, _res, next) => asOther(() => next(new Error('No.'))));
    app.use((_error, req, res, _next) => showing(req, res));
  });
  for (const path of ['/route', '/middleware', '/router', '/mounted', '/error'])
    t.is((await call(url + path)).text, path);
});

eachMounting(test, "an answer from another request's context is a 500", async (t, start) => {
  const { url } = await start(keeping, (app) => {
    app.get('/whole', (_, res) => asOther(() => res.status(201).json({})));
    app.get('/stream', (_, res) => asOther(() => [res.write('a'), res.end('b')]));
  });
  for (const path of ['/whole', '/stream']) t.is((await call(url + path)).json().status, 500);
});
