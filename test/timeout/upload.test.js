import { createServer, request as send } from 'node:http';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inject, text } from '@plyware/core';
import { toConnect } from '@plyware/node';
import { prodStack } from '@plyware/stacks';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import express from 'express';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { listen } from '../support/server.js';

const count = async (request) => text(String((await request.bytes()).length));
const prod = (clock) => prodStack({ accessLog: false, timeout: { clock } });

/** Sends `chunk` every `everyMs`, a number of times, and leaves the body open. */
async function upload(layerFor, handler, { chunk = '', everyMs, times }) {
  const [clock, body] = [fakeClock(), new PassThrough()];
  const answer = inject(layerFor(clock)(handler), { method: 'POST', body });
  for (let step = 0; step < times; step++) {
    await nextTurn();
    clock.advance(everyMs);
    body.write(chunk);
  }
  await nextTurn();
  return { answer, body, clock };
}
const MOVING = { chunk: Buffer.alloc(20_000), everyMs: 20_000, times: 30 };

test('prodStack waits ten minutes for a body that moves', async (t) => {
  const { answer, body, clock } = await upload(prod, count, MOVING);
  body.end();
  t.is(await (await answer).text(), '600000');
  t.is(clock.pending, 0);
});

for (const [what, pace] of Object.entries({
  silence: { everyMs: 30_000, times: 1 },
  'a trickle': { chunk: 'x'.repeat(100), everyMs: 1000, times: 40 },
})) {
  test(`${what} is a 408 that names the limit`, async (t) => {
    const problem = await (await (await upload(prod, count, pace)).answer).json();
    t.like(problem, { status: 408, code: 'upload_timeout' });
    t.regex(problem.detail, /30000 ms \(timeout\).*500 bytes a second/);
  });
}

test("the handler's own time still counts, before and after the upload", async (t) => {
  const [gate, read] = [deferred(), deferred()];
  const handler = (request) =>
    gate.promise.then(() => request.bytes()).then(() => new Promise(() => read.resolve(request)));
  const { answer, body, clock } = await upload(prod, handler, { everyMs: 20_000, times: 1 });
  gate.resolve();
  await nextTurn();
  clock.advance(25_000);
  body.end('all');
  const { signal } = await read.promise;
  clock.advance(9999);
  t.false(signal.aborted);
  clock.advance(1);
  t.is((await answer).status, 504);
});

test('without the option, the upload counts', async (t) => {
  const { answer } = await upload((clock) => timeout({ ms: 30_000, clock }), count, MOVING);
  t.is((await answer).status, 504);
});

test('an Express parser behind prodStack gets the same patience', async (t) => {
  const clock = fakeClock();
  let received = 0;
  const app = express().use(toConnect(prod(clock)), (req, res) => {
    req.on('data', ({ length }) => {
      received += length;
    });
    req.on('end', () => res.send(String(received)));
  });
  const { url } = await listen(t, createServer(app));
  const answer = deferred();
  const client = send(url, { method: 'POST', headers: { 'content-length': 80_001 } }, answer.resolve);
  for (let step = 1; step <= 4; step++) {
    client.write(MOVING.chunk);
    await eventually(() => received === step * 20_000, 20_000);
    clock.advance(20_000);
  }
  client.end('x');
  t.is((await (await answer.promise).toArray()).join(''), '80001');
});

test('past a point of no return, a silent body is waited for', async (t) => {
  const handler = (request) => request.scope.finalize() && count(request);
  const { answer, body } = await upload(prod, handler, { everyMs: 60_000, times: 1 });
  body.end('late');
  t.is(await (await answer).text(), '4');
});
