import test from 'ava';
import { packages } from '../../scripts/workspace.js';
import { startProcess } from '../support/process.js';
import { HANDLERS } from './handlers.js';
import { LAYERS } from './layers.js';

const ENDINGS = ['2xx', '3xx', '4xx', '5xx', 'cut', 'unanswered'];

test('every middleware package takes part in the random stacks', (t) => {
  const names = packages.filter(({ group }) => group === 'middlewares').map(({ name }) => name);
  const covered = new Set([...Object.keys(LAYERS), ...Object.keys(HANDLERS)]);
  covered.delete('core');
  t.deepEqual([...covered].sort(), names.sort());
});

// For more, set COMBINATIONS_RUNS (120 by default) and COMBINATIONS_SEED.
test('any stack answers or cuts each request, finishes it once, and leaves nothing behind', async (t) => {
  // A second for each case is far more than a busy machine needs.
  t.timeout(180_000 + Number(process.env.COMBINATIONS_RUNS ?? 0) * 1000);
  const { exited, output } = startProcess(t, new URL('./main.js', import.meta.url));

  t.deepEqual(await exited, { code: 0, signal: null }, output.stderr);
  t.is(output.stderr, '');
  t.log(output.stdout);
  const expected = ['http1', 'http2'].flatMap((version) => ENDINGS.map((ending) => `${version} ${ending}`));
  const tally = JSON.parse(output.stdout);
  t.deepEqual(
    [...expected, 'http1 1xx', 'stored 2xx', 'stored 5xx'].filter((name) => !tally[name]),
    [],
  );
});
