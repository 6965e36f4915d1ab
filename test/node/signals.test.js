import { text } from '@plyware/core';
import { serve } from '@plyware/node';
import test from 'ava';
import { eventually } from '../support/async.js';
import { startService } from '../support/process.js';
import { call } from '../support/server.js';

const program = new URL('programs/signals.js', import.meta.url);
const CLEAN = { code: 0, signal: null };

async function busyService(t, { options, ...settings } = {}) {
  const args = [JSON.stringify({ options: { signals: true, graceMs: 3_600_000, ...options }, ...settings })];
  const service = await startService(t, program, { args });
  const answer = call(service.url).catch((error) => error);
  await service.printed(/working/);
  return { ...service, answer, goOn: () => service.child.stdin.write('\n') };
}

for (const signal of ['SIGTERM', 'SIGINT']) {
  test(`${signal} lets the request finish, logs it, waits for the clean-up, and then ends the process`, async (t) => {
    const { child, printed, goOn, answer, exited, output } = await busyService(t, { cleanUp: 'waits' });
    child.kill(signal);
    goOn();
    t.like(await answer, { status: 200, text: 'done' });
    await printed(/cleaning up/);
    goOn();
    t.deepEqual(await exited, CLEAN);
    t.regex(output.stdout, /logged 200\ncleaning up\ncleaned up\n$/);
  });
}

test('a request that outlasts the grace gets a 503 before the process ends', async (t) => {
  const { stop, answer, output } = await busyService(t, { options: { graceMs: 1 } });
  t.deepEqual(await stop('SIGTERM'), CLEAN);
  t.is((await answer).status, 503);
  t.regex(output.stdout, /logged 503\ncleaned up\n$/);
});

test('a second signal ends the process at once', async (t) => {
  const { child, exited, output } = await busyService(t);
  await eventually(() => !child.kill('SIGTERM'));
  t.deepEqual(await exited, { code: 143, signal: null });
  t.notRegex(output.stdout, /cleaned up/);
});

test('a log larger than the pipe is written to its end', async (t) => {
  const { stop, goOn, output } = await busyService(t, { logBytes: 5e6 });
  const exited = stop('SIGTERM');
  goOn();
  t.deepEqual(await exited, CLEAN);
  t.true(output.stdout.endsWith('.logged 200\ncleaned up\n'));
});

test('the process waits for every server', async (t) => {
  const { child, printed, goOn, answer, exited } = await busyService(t, { servers: 2 });
  child.kill('SIGTERM');
  await printed(/cleaned up/);
  goOn();
  t.is((await answer).text, 'done');
  t.deepEqual(await exited, CLEAN);
  t.truthy(await printed(/cleaned up\nlogged 200\ncleaned up/));
});

test('a clean-up that fails is reported, and the exit code is 1', async (t) => {
  const { stop, output } = await busyService(t, { cleanUp: 'fails', options: { graceMs: 0 } });
  t.is((await stop()).code, 1);
  t.regex(output.stderr, /The pool would not close/);
});

test('signals that were not asked for are left alone', async (t) => {
  for (const signals of [false, ['SIGHUP']]) {
    const { stop } = await busyService(t, { options: { signals } });
    t.is((await stop('SIGTERM')).signal, 'SIGTERM');
  }
});

test('the last server to be closed gives the signal back', async (t) => {
  const open = () => serve(() => text(''), { port: 0, signals: ['SIGHUP'] });
  const before = process.listenerCount('SIGHUP');
  const [first, second] = [await open(), await open()];
  await first.close();
  t.is(process.listenerCount('SIGHUP'), before + 1);
  await second.close();
  t.is(process.listenerCount('SIGHUP'), before);
});
