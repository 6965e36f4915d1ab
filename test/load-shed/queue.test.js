import { AsyncLocalStorage } from 'node:async_hooks';
import { setMaxListeners } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { inject, text } from '@plyware/core';
import { loadShed } from '@plyware/load-shed';
import test from 'ava';
import fc from 'fast-check';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

/** A service whose requests stay in `running`, by path, until the test finishes them. */
function service(t, options) {
  const ending = new AbortController();
  setMaxListeners(0, ending.signal);
  t.teardown(() => ending.abort());
  const clock = fakeClock();
  const running = new Map();
  const shed = [];
  const onShed = (reason, { path }) => shed.push(`${path} ${reason}`);
  const handler = loadShed({ maxConcurrent: 1, maxEventLoopDelayMs: false, clock, onShed, ...options })(
    ({ path }) => {
      running.set(path, deferred());
      return running.get(path).promise;
    },
  );
  function finish(path, error) {
    if (error) running.get(path).reject(error);
    else running.get(path).resolve(text('done'));
    running.delete(path);
    return turn();
  }
  const send = (url, signal = ending.signal) => inject(handler, { url, signal, report() {} });
  return { clock, handler, shed, send, finish, running: () => [...running.keys()] };
}

test('past the cap and the queue, a client gets a 503 with Retry-After', async (t) => {
  const { handler, running, finish, shed } = service(t, { maxQueued: 0, retryAfterMs: 2500 });
  const { url } = await start(t, handler);
  const first = call(`${url}/a`);
  await eventually(() => running().length);
  const refused = await call(`${url}/b`);
  t.like(refused, { status: 503, headers: { 'retry-after': '3' } });
  t.is(refused.json().code, 'overloaded');
  await finish('/a');
  t.is((await first).status, 200);
  t.deepEqual(shed, ['/b queue_full']);
});

test('the queue is served in order, also after a failure', async (t) => {
  const { send, running, finish, clock } = service(t, { maxQueued: 2 });
  for (const url of ['/a', '/b', '/c']) send(url);
  await finish('/a', new Error('failed'));
  send('/d');
  for (const url of ['/b', '/c', '/d']) {
    t.deepEqual(running(), [url]);
    await finish(url);
  }
  t.is(clock.pending, 0);
});

test('a request that has waited too long is refused, and never runs', async (t) => {
  const { send, running, finish, clock, shed } = service(t, { maxWaitMs: 50 });
  send('/a');
  const waiting = send('/b');
  clock.advance(49);
  await turn();
  t.deepEqual(shed, []);
  clock.advance(1);
  t.like(await (await waiting).outcome, { status: 503, annotations: { shed: 'queue_timeout' } });
  await finish('/a');
  t.deepEqual(running(), []);
});

test('a client that leaves frees its place in the queue, but not the slot of running work', async (t) => {
  const { send, running, finish, shed } = service(t);
  const clients = new AbortController();
  send('/a', clients.signal);
  send('/b', clients.signal);
  clients.abort();
  send('/c');
  await turn();
  t.deepEqual(running(), ['/a']);
  await finish('/a');
  t.deepEqual([running(), shed], [['/c'], []]);
});

test('a skipped request is neither refused nor counted', async (t) => {
  const { send, running } = service(t, { maxQueued: 0, skip: ({ path }) => path !== '/b' });
  for (const url of ['/a', '/b', '/c']) send(url);
  t.deepEqual(running(), ['/a', '/b', '/c']);
});

test('an onShed that throws is reported, and the answer is still a 503', async (t) => {
  const [fault, reports] = [new Error('metrics'), []];
  const { handler, send } = service(t, { maxQueued: 0, onShed: () => Promise.reject(fault) });
  send('/a');
  t.is((await inject(handler, { report: (error) => reports.push(error) })).status, 503);
  t.is(await eventually(() => reports[0]), fault);
});

test('a queued request runs in its own async context', async (t) => {
  const storage = new AsyncLocalStorage();
  const handler = loadShed({ maxConcurrent: 1, clock: fakeClock() })(() => turn(text(storage.getStore())));
  const answers = ['a', 'b'].map((name) => storage.run(name, async () => (await inject(handler)).text()));
  t.deepEqual(await Promise.all(answers), ['a', 'b']);
});

test('in any order of events the cap holds, each request is answered, and no slot is lost', async (t) => {
  const events = fc.array(fc.constantFrom('send', 'send', 'finish', 'leave', 'tick', 'turn'), {
    maxLength: 40,
    size: 'max',
  });
  const property = fc.asyncProperty(events, async (script) => {
    const { send, running, finish, clock } = service(t, { maxConcurrent: 2, maxWaitMs: 20 });
    const [clients, answers] = [[], []];
    for (const [index, event] of script.entries()) {
      if (event === 'send') {
        clients.push(new AbortController());
        answers.push(send(`/${index}`, clients.at(-1).signal));
      } else if (event === 'finish' && running().length > 0) finish(running()[0]);
      else if (event === 'leave') clients.pop()?.abort();
      else if (event === 'tick') clock.advance(10);
      else await turn();
      if (running().length > 2) return false;
    }
    await turn();
    while (running().length > 0) await finish(running()[0]);
    await Promise.all(answers);
    for (const url of ['/x', '/y', '/z']) send(url);
    const admitted = running().join();
    while (running().length > 0) await finish(running()[0]);
    return admitted === '/x,/y';
  });
  await holds(t, property);
});

test('bad options are named', (t) => {
  t.throws(() => loadShed({ maxConcurrent: 0 }), { message: /"maxConcurrent" is 0/ });
  t.throws(() => loadShed({ maxEventLoopDelayMs: true }), { message: /or false/ });
});
