import { gunzipSync } from 'node:zlib';
import { compress } from '@plyware/compress';
import { chainHandlers, json, text } from '@plyware/core';
import { loadShed } from '@plyware/load-shed';
import { robotsTxt, serveStatic } from '@plyware/static';
import test from 'ava';
import { deferred } from '../support/async.js';
import { call, start } from '../support/server.js';

/** A layer that changes the response in place, for requests with "?change". */
const changing = (change) => (next) => async (request) => {
  const response = await next(request);
  if (request.search === '?change') change(response);
  return response;
};
const overwriteBody = changing(({ body }) => body.fill(0));
const assignStatus = changing((response) => Reflect.set(response, 'status', 404));

test('a layer that writes to the bytes of an in-memory file changes only its own response', async (t) => {
  const stack = chainHandlers(overwriteBody, serveStatic({ files: { 'a.txt': 'hello' } }));
  const { url } = await start(
    t,
    stack(() => text('')),
  );
  await call(`${url}/a.txt?change`);
  t.is((await call(`${url}/a.txt`)).text, 'hello');
});

for (const length of [5000, 100_000]) {
  test(`a layer that writes to the cached output of ${length} bytes does not change later responses`, async (t) => {
    const body = 'a'.repeat(length);
    const { url } = await start(
      t,
      chainHandlers(overwriteBody, compress())(() => text(body)),
    );
    const get = (path) => call(url + path, { headers: { 'accept-encoding': 'gzip' } });
    for (const path of ['/', '/', '/', '/?change']) await get(path);
    for (let n = 0; n < 3; n++) t.is(gunzipSync((await get('/')).body).toString(), body);
  });
}

test('a request cannot mark the server as draining for the others', async (t) => {
  const server = await start(t, ({ connection }) => {
    Reflect.set(connection.server, 'isDraining', true);
    return json(connection.server);
  });
  t.is((await call(server.url)).text, '{"isDraining":false}');
});

test('assigning a status to robots.txt does not change it for later requests', async (t) => {
  const { url } = await start(
    t,
    chainHandlers(assignStatus, robotsTxt())(() => text('')),
  );
  await call(`${url}/robots.txt?change`);
  t.is((await call(`${url}/robots.txt`)).status, 200);
});

test("assigning a status to loadShed's refusal does not change later refusals", async (t) => {
  const [entered, released] = [deferred(), deferred()];
  const shed = loadShed({ maxConcurrent: 1, maxQueued: 0, maxEventLoopDelayMs: false });
  const { url } = await start(
    t,
    chainHandlers(
      assignStatus,
      shed,
    )(() => {
      entered.resolve();
      return released.promise;
    }),
  );
  const holder = call(url);
  await entered.promise;
  await call(`${url}/?change`);
  t.is((await call(url)).status, 503);
  released.resolve(text(''));
  await holder;
});
