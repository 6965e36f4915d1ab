import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { startProcess } from '../support/process.js';

async function signalled(t, signal, ...args) {
  const program = startProcess(t, new URL('signalled.js', import.meta.url), { args });
  await program.printed(/ready/, 'stderr');
  program.child.kill(signal);
  return { ...(await program.exited), lines: program.output.stdout };
}

test('SIGTERM still kills the process, after the lines that wait are written', async (t) => {
  for (const listener of ['nobody', 'library'])
    t.like(await signalled(t, 'SIGTERM', listener), { signal: 'SIGTERM', lines: '/1\n/2\n/3\n' });
});

test('a file gets its lines at SIGINT', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'access-log-'));
  t.teardown(() => rm(folder, { recursive: true }));
  const path = join(folder, 'access.log');
  t.like(await signalled(t, 'SIGINT', 'nobody', path), { signal: 'SIGINT' });
  t.deepEqual((await readFile(path, 'utf8')).split('\n').sort(), ['', '/1', '/2', '/3']);
});

test('an app that handles the signal ends in its own time, and no line is repeated', async (t) => {
  t.like(await signalled(t, 'SIGTERM', 'app'), { code: 0, lines: '/1\n/2\n/3\n/4\n' });
});
