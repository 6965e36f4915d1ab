// npm run soak -- [--requests 100000] [--seed 1] [--minutes 15] [--break-commit-check]
import { parseArgs } from 'node:util';
import { hasPostgres } from '../support/postgres.js';
import { soak } from './soak.js';

const { values } = parseArgs({
  options: {
    requests: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    minutes: { type: 'string', default: '15' },
    'break-commit-check': { type: 'boolean', default: false },
  },
});
for (const name of ['requests', 'minutes']) {
  if (!/^[1-9]\d{0,6}$/.test(values[name]))
    refuse(`--${name} must be a whole number from 1 to 9999999, not "${values[name]}".`);
}
if (!hasPostgres) refuse('The soak starts a PostgreSQL of its own, and found no initdb. Install postgresql.');

const cleanUps = [];
// An exit, unlike a signal's default, lets the database server's own hook remove it.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

try {
  const report = await soak(
    { teardown: (cleanUp) => cleanUps.unshift(cleanUp) },
    {
      requests: Number(values.requests),
      seed: values.seed,
      limitMs: Number(values.minutes) * 60_000,
      breaksCommitCheck: values['break-commit-check'],
      onProgress: (tenths) => console.error(`${tenths * 10}%`),
    },
  );
  print(report);
  const hasPassed = Object.values(report.failures).every((count) => count === 0);
  console.log(hasPassed ? '\nPassed.' : '\nFAILED.');
  process.exitCode = hasPassed ? 0 : 1;
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}

function print(report) {
  const { requests, transfers, seconds, stored, keyed, circuitOpenings, heapBytes, mismatches, stderr } =
    report;
  console.log(`Seed ${values.seed}, Node.js ${process.version}, PostgreSQL ${report.postgresVersion}`);
  console.log(
    `${requests} requests in ${seconds.toFixed(0)} s, for ${transfers} transfers (${keyed} with a key)`,
  );
  console.log(`${stored} transfers were stored, and the circuit opened ${circuitOpenings} times`);
  console.log(
    `Heap in MiB, at each tenth: ${heapBytes.map((size) => (size / 2 ** 20).toFixed(1)).join(' ')}`,
  );
  const tables = {
    'Faults injected': report.injected,
    Answers: report.outcomes,
    'Must be 0': report.failures,
  };
  for (const [title, counts] of Object.entries(tables)) {
    console.log(`\n${title}`);
    for (const name of Object.keys(counts).sort())
      console.log(`${String(counts[name]).padStart(9)}  ${name}`);
  }
  if (mismatches.length > 0) console.log(`\nThe first mismatches\n${mismatches.slice(0, 10).join('\n')}`);
  if (stderr) console.log(`\nThe service's stderr\n${stderr}`);
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}
