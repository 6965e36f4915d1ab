import ava from 'ava';
import { needing } from '../support/needs.js';
import { hasPostgres } from '../support/postgres.js';
import { soak } from './soak.js';

const test = needing(ava.serial, 'PostgreSQL', hasPostgres);
const LIMIT_MS = 150_000;

test('under every fault at once, each answer matches the tables and nothing is left behind', async (t) => {
  const { failures, mismatches, stderr, outcomes, injected } = await soak(t, {
    requests: 3_000,
    seed: 1,
    limitMs: LIMIT_MS,
  });
  t.deepEqual(mismatches, []);
  t.is(stderr, '');
  t.deepEqual(
    Object.entries(failures).filter(([, count]) => count !== 0),
    [],
  );

  // A run in which nothing worked, or nothing failed, would match too.
  for (const outcome of ['201', '201 replayed', '500 commit_failed', '504 timeout', 'hung up in time']) {
    t.true(outcomes[outcome] > 0, outcome);
  }
  for (const fault of ['crash', 'restart', 'terminate', 'cut-before', 'cut-after'])
    t.true(injected[fault] > 0, fault);
});

test('the soak fails when the commit check is blind', async (t) => {
  const { failures, mismatches } = await soak(t, {
    requests: 1_000,
    seed: 1,
    limitMs: LIMIT_MS,
    // On a busy machine the usual limits refuse nearly every request, and a refusal always matches.
    patience: 4,
    breaksCommitCheck: true,
  });
  t.true(failures.mismatches > 0);
  t.regex(mismatches.join('\n'), /: 201, but 0 rows/);
});
