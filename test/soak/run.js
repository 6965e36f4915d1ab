// npm run soak -- [--driver postgres|all|a,b] [--pgbouncer] [--requests 100000] [--seed 1] [--minutes 15]
//   [--patience 1] [--break-commit-check]
import { parseArgs } from 'node:util';
import { hasPostgres } from '../support/postgres.js';
import { hasPgBouncer } from '../support/proxies.js';
import { DRIVERS } from './drivers.js';
import { soak } from './soak.js';

const { values } = parseArgs({
  options: {
    driver: { type: 'string', default: 'postgres' },
    pgbouncer: { type: 'boolean', default: false },
    requests: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    patience: { type: 'string', default: '1' },
    minutes: { type: 'string', default: '15' },
    'break-commit-check': { type: 'boolean', default: false },
  },
});
for (const name of ['requests', 'minutes', 'patience']) {
  if (!/^[1-9]\d{0,6}$/.test(values[name]))
    refuse(`--${name} must be a whole number from 1 to 9999999, not "${values[name]}".`);
}
const drivers = values.driver === 'all' ? DRIVERS : values.driver.split(',');
if (!drivers.every((name) => DRIVERS.includes(name)))
  refuse(`--driver must be "all", or some of ${DRIVERS.join(',')}, not "${values.driver}".`);
if (values['break-commit-check'] && drivers.includes('postgresJs'))
  refuse('--break-commit-check wraps a pool of pg, which postgresJs does not have.');
if (values.pgbouncer && !hasPgBouncer) refuse('--pgbouncer found no pgbouncer. Install it.');
if (!hasPostgres) refuse('The soak starts a PostgreSQL of its own, and found no initdb. Install postgresql.');

// An exit, unlike a signal's default, lets the database server's own hook remove it.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const reports = new Map();
for (const driver of drivers) {
  if (drivers.length > 1) console.error(driver);
  const report = await runWith(driver);
  reports.set(driver, report);
  if (drivers.length === 1 || !hasPassed(report)) print(driver, report);
}
printTable();
const havePassed = [...reports.values()].every(hasPassed);
console.log(
  havePassed
    ? '\nPassed.'
    : '\nFAILED. If no count is above 0, under a tenth of the requests were stored: try --patience 3.',
);
process.exitCode = havePassed ? 0 : 1;

async function runWith(driver) {
  const cleanUps = [];
  try {
    return await soak(
      { teardown: (cleanUp) => cleanUps.unshift(cleanUp) },
      {
        driver,
        isBehindPgBouncer: values.pgbouncer,
        requests: Number(values.requests),
        seed: values.seed,
        patience: Number(values.patience),
        limitMs: Number(values.minutes) * 60_000,
        breaksCommitCheck: values['break-commit-check'],
        onProgress: (tenths) => drivers.length === 1 && console.error(`${tenths * 10}%`),
      },
    );
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

/** A run that stored next to nothing, as on a busy machine, matches too, and proves nothing. */
function hasPassed({ failures, stored, requests }) {
  return stored >= requests / 10 && Object.values(failures).every((count) => count === 0);
}

function printTable() {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(
    `\nSeed ${values.seed}, ${values.pgbouncer ? 'behind PgBouncer in transaction mode' : 'with no pooler'}\n`,
  );
  row('Driver', 'Requests', 'Seconds', 'Stored', 'Mismatches', 'Leaks', '`commit_unknown`', 'Result');
  row('---', ...Array(6).fill('---:'), '---');
  for (const [driver, report] of reports) {
    const { mismatches, leakedConnections, idleInTransaction, stuckRequests } = report.failures;
    const leaks = leakedConnections + idleInTransaction + stuckRequests;
    const { requests, seconds, stored, unknown } = report;
    row(
      driver,
      requests,
      seconds.toFixed(0),
      stored,
      mismatches,
      leaks,
      unknown,
      hasPassed(report) ? 'passed' : 'FAILED',
    );
  }
}

function print(driver, report) {
  const { requests, transfers, seconds, stored, keyed, circuitOpenings, heapBytes, mismatches, stderr } =
    report;
  console.log(
    `${driver}, seed ${values.seed}, Node.js ${process.version}, PostgreSQL ${report.postgresVersion}`,
  );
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
