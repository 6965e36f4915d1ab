import { AsyncLocalStorage } from 'node:async_hooks';
import { gzipSync } from 'node:zlib';
import { accessLog } from '@plyware/access-log';
import { bytes, chainHandlers, stream, text } from '@plyware/core';
import { recorder } from '@plyware/recorder';
import { timer } from '@plyware/timer';
import test from 'ava';
import { deferred } from '../support/async.js';
import { call, start } from '../support/server.js';

const sink = { write() {} };

/** Each makes a layer whose callback calls `note` with the request's URL. */
const OBSERVERS = {
  "accessLog's logger": (note) => accessLog({ logger: { info: ({ url }) => note(url) } }),
  "accessLog's format": (note) => accessLog({ stream: sink, format: ({ url }) => note(url) ?? url }),
  "accessLog's skip": (note) => accessLog({ stream: sink, skip: ({ url }) => note(url) ?? true }),
  "recorder's onRecord": (note) => recorder({ bodies: true, onRecord: ({ url }) => note(url) }),
  "timer's skip": (note) => timer({ skip: ({ url }) => note(url) ?? true }),
};

const RESPONSES = {
  '/text': () => text('a'),
  '/gzip': () => bytes(gzipSync('a'), { headers: { 'content-encoding': 'gzip' } }),
  '/stream': () =>
    stream(
      (async function* () {
        yield 'a';
      })(),
    ),
};

for (const [name, observe] of Object.entries(OBSERVERS)) {
  test(`${name} runs in the async context of its own request`, async (t) => {
    const storage = new AsyncLocalStorage();
    const urls = Object.keys(RESPONSES);
    const [allArrived, allSeen] = [deferred(), deferred()];
    const seen = {};
    let arrived = 0;

    const stack = chainHandlers(
      (next) => (request) => storage.run(request.url, next, request),
      observe((url) => {
        seen[url] = storage.getStore();
        if (Object.keys(seen).length === urls.length) allSeen.resolve();
      }),
    );
    const server = await start(
      t,
      stack(async ({ url }) => {
        if (++arrived === urls.length) allArrived.resolve();
        await allArrived.promise;
        return RESPONSES[url]();
      }),
    );

    await Promise.all([...urls.map((url) => call(server.url + url)), allSeen.promise]);
    t.deepEqual(seen, Object.fromEntries(urls.map((url) => [url, url])));
  });
}
