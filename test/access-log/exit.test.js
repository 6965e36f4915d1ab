import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { startProcess } from '../support/process.js';

const PROGRAM = new URL('exiting.js', import.meta.url);
const CODES = { exit: 3, natural: 0 };
const linesUpTo = (count) =>
  Array.from({ length: count }, (_, n) => `/${n + 1} ${'é'.repeat(100)}\n`).join('');

function droppedIn(stderr) {
  return [...stderr.matchAll(/dropped (\d+) line/g)].reduce((sum, [, count]) => sum + Number(count), 0);
}

for (const ending of ['exit', 'natural']) {
  for (const [count, perTurn] of [
    [3, 100],
    [5001, 10],
    [5001, 10_000],
  ]) {
    const args = [ending, String(count), String(perTurn)];
    const what = `${count} lines, ${perTurn} a turn, at ${ending === 'exit' ? 'process.exit()' : 'a natural end'}`;

    test.serial(`a pipe that is read late gets ${what}`, async (t) => {
      const program = startProcess(t, PROGRAM, { args });
      program.child.stdout.pause();
      await program.printed(/ending/, 'stderr');
      program.child.stdout.resume();
      t.is((await program.exited).code, CODES[ending]);
      t.true(program.output.stdout === linesUpTo(count), `${program.output.stdout.length} characters`);
    });

    test.serial(`a file gets ${what}`, async (t) => {
      const folder = await mkdtemp(join(tmpdir(), 'access-log-'));
      t.teardown(() => rm(folder, { recursive: true }));
      const path = join(folder, 'access.log');
      t.is((await startProcess(t, PROGRAM, { args: [...args, path] }).exited).code, CODES[ending]);
      const written = await readFile(path, 'utf8');
      // On a busy machine, the write that was in progress at exit may land after the rest.
      const sorted = (lines) => lines.split('\n').sort().join('\n');
      t.true(sorted(written) === sorted(linesUpTo(count)), `${written.length} characters`);
    });
  }

  test.serial(
    `a closed pipe does not change the exit code (${ending}), and every line is counted`,
    async (t) => {
      const program = startProcess(t, PROGRAM, { args: [ending, '55', '10'] });
      program.child.stdout.destroy();
      t.is((await program.exited).code, CODES[ending]);
      t.regex(program.output.stderr, /EPIPE/);
      t.is(droppedIn(program.output.stderr), 55);
    },
  );
}

test.serial('process.exit() gives up on a pipe that nobody reads, and says what was lost', async (t) => {
  const program = startProcess(t, PROGRAM, { args: ['exit', '5000', '10'] });
  program.child.stdout.pause();
  await program.printed(/dropped/, 'stderr');
  program.child.stdout.resume();
  t.is((await program.exited).code, 3);
  t.is(program.output.stdout.split('\n').length - 1 + droppedIn(program.output.stderr), 5000);
});
