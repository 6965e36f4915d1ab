import { postgresStore } from '@plyware/idempotency';
import { eventually } from '../support/async.js';
import { startPostgres } from '../support/postgres.js';
import { startService } from '../support/process.js';
import { startPgBouncer } from '../support/proxies.js';
import { startRelay } from '../support/relay.js';
import { call } from '../support/server.js';
import { audit, tally } from './audit.js';
import { createClients } from './clients.js';
import { ACCOUNTS, createPlan } from './plan.js';

const CLIENTS = 24;
const MAX_HEAP_GROWTH_BYTES = 2 * 1024 * 1024;

// No constraint stands in the way of a transfer that is stored twice: that is for the audit to find.
const SCHEMA = `
  create table accounts (id int primary key, balance bigint not null default 0);
  create table transfers (request int, transfer int, payer int, payee int, amount int);
  create index on transfers (payer);
  create index on transfers (payee);
  create table receipts (account int references accounts deferrable initially deferred);
  insert into accounts select generate_series(0, ${ACCOUNTS - 1});
  ${postgresStore().schema}`;

// Fewer servers than the service has clients, so that they change hands. By default a restart would cost 15 s.
const PGBOUNCER = {
  default_pool_size: 10,
  server_login_retry: 0,
  log_connections: 0,
  log_disconnections: 0,
  log_pooler_errors: 0,
};

const SESSIONS = `from pg_stat_activity where application_name = 'soak'`;
const TERMINATE = `select pg_terminate_backend(pid) from (select pid ${SESSIONS} order by query_start desc limit 1) latest`;

/**
 * Drives transfers through a faulty service, database and link, all on loopback, and reports what came of it.
 * @param t An AVA test, or anything else with `teardown(callback)`.
 * @param options.limitMs No transfer is started after this, and the run then fails.
 * @param options.patience Multiplies the service's time limits. On a busy machine most requests would end in one.
 * @param options.driver One of `DRIVERS`.
 */
export async function soak(t, options) {
  const { requests, seed, limitMs, onProgress } = options;
  const { driver = 'postgres', isBehindPgBouncer = false, breaksCommitCheck = false, patience = 1 } = options;
  const plan = createPlan(seed, requests);
  const injected = [];
  const server = await startPostgres({ settings: { deadlock_timeout: '50ms' } });
  t.teardown(() => server.stop());
  const database = await server.createDatabase(SCHEMA);

  const bouncer = isBehindPgBouncer ? await startPgBouncer(database, PGBOUNCER) : undefined;
  t.teardown(() => bouncer?.stop());

  let commits = 0;
  const relay = await startRelay((bouncer ?? server).port, {
    onCommit() {
      const fault = plan.linkFault(commits++);
      if (fault) injected.push(fault);
      return fault;
    },
  });
  t.teardown(() => relay.close());

  // Transfers that have a key and are under way at the end are seen through.
  const maxRequests = requests + 20_000;
  const settings = {
    database: { ...database.config, port: relay.port },
    driverName: driver,
    patience,
    isBehindPgBouncer,
    maxRequests,
    breaksCommitCheck,
  };
  const service = await startService(t, new URL('service.js', import.meta.url), {
    nodeArgs: ['--expose-gc'],
    args: [JSON.stringify(settings)],
  });
  const ask = async (path) => (await call(service.url + path)).json();

  const signal = AbortSignal.timeout(limitMs);
  const clients = createClients(service.url, { maxRequests, signal });
  t.teardown(clients.close);
  const heapBytes = [];
  let upsets = Promise.resolve();
  let transfers = 0;
  let tenths = 0;

  /** One at a time, since the server must be up for the next. */
  function upset(kind) {
    injected.push(kind);
    upsets = upsets.then(() =>
      kind === 'terminate'
        ? server.query(TERMINATE)
        : server.restart(kind === 'crash' ? 'immediate' : 'fast'),
    );
    return upsets;
  }

  async function runClient() {
    while (clients.answers.length < requests && !signal.aborted) {
      const transfer = plan.transfer(transfers++);
      if (plan.terminates(transfer.id)) await upset('terminate');
      if (clients.answers.length >= plan.restarts[0]?.atRequest) await upset(plan.restarts.shift().kind);
      if (tenths < 9 && clients.answers.length >= ((tenths + 1) * requests) / 10) {
        tenths++;
        onProgress?.(tenths);
        heapBytes.push((await ask('/vitals')).heapBytes);
      }
      if (transfer.fault !== 'none') injected.push(transfer.fault);
      await clients.make(transfer);
    }
  }

  const startedAt = performance.now();
  await Promise.all(Array.from({ length: CLIENTS }, runClient));
  const seconds = (performance.now() - startedAt) / 1000;
  const { vitals, leftovers } = await atRest(ask, server, bouncer && relay);
  heapBytes.push(vitals.heapBytes);
  const statuses = await ask('/statuses');
  const { mismatches, ...found } = await audit(clients.answers, statuses, database);
  // The first fifth is left out: it compiles code and fills the pool.
  const heapGrowthBytes = vitals.heapBytes - (heapBytes[1] ?? heapBytes[0]);

  return {
    ...found,
    requests: clients.answers.length,
    transfers,
    seconds,
    unknown: statuses.filter((status) => status < 0).length,
    injected: tally(injected),
    circuitOpenings: vitals.circuitOpenings,
    heapBytes,
    mismatches,
    stderr: service.output.stderr,
    postgresVersion: (await server.query('show server_version'))[0].server_version,
    /** All of these are 0 in a run that passes. */
    failures: {
      mismatches: mismatches.length,
      ...leftovers,
      uncaughtErrors: vitals.uncaught,
      heapBytesOverLimit: Math.max(0, heapGrowthBytes - MAX_HEAP_GROWTH_BYTES),
      requestsNotSent: Math.max(0, requests - clients.answers.length),
    },
  };
}

/**
 * What is left once the service has had time to finish with its last requests.
 * @param relay Given behind PgBouncer, where the server's idle connections are not the service's.
 */
async function atRest(ask, server, relay) {
  async function look() {
    const vitals = await ask('/vitals');
    const states = (await server.query(`select state ${SESSIONS}`)).map(({ state }) => state ?? '');
    const open = relay
      ? relay.countLinks() + states.filter((state) => state === 'active').length
      : states.length;
    const leftovers = {
      // Those that the pool has lent out, and those that the server has and the pool does not.
      leakedConnections: vitals.totalCount - vitals.idleCount + Math.max(0, open - vitals.totalCount),
      idleInTransaction: states.filter((state) => state.startsWith('idle in transaction')).length,
      stuckRequests: vitals.running + vitals.waitingCount,
    };
    return { vitals, leftovers };
  }
  const isClean = (seen) => Object.values(seen.leftovers).every((count) => count === 0) && seen;
  return eventually(() => look().then(isClean), 20_000).catch(look);
}
