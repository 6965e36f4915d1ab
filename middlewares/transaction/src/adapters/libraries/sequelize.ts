import { ignore } from '../../base/promises.js';
import type { PostgresPool } from '../../drivers/postgres/client.js';
import type { Untyped } from '../../sql/dialect.js';
import { type Adapter, type CreateClient, Setup } from '../adapter.js';
import type { Joint } from '../joining/joint.js';
import { withTypes } from '../pools/postgres.js';

/**
 * For Sequelize 6. It needs no connection settings: its own pool is replaced.
 * @example await withSequelize(new pg.Pool(), () => new Sequelize({ dialect: 'postgres' }))
 */
export async function withSequelize<Pool extends PostgresPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db>> {
  const setup = new Setup('withSequelize', pool);
  const db = await setup.create(
    create,
    'an instance of Sequelize 6 with the dialect "postgres"',
    ({ options, connectionManager }) =>
      options?.dialect === 'postgres' && connectionManager?._refreshDynamicOIDs,
  );
  if (db.options.replication)
    throw setup.error('"replication" would bypass the transaction. Use a second instance for replicas.');
  if (db.hasHook('beforeConnect') || db.hasHook('afterConnect')) {
    throw setup.error(
      'the pool opens the connections, so beforeConnect and afterConnect would never run. Use the pool\'s "onConnect".',
    );
  }
  await setup.checkDatabase(db.config.database);

  const { joint, pool: standIn, real } = setup.joined;
  const manager = db.connectionManager;
  const types = { getTypeParser: (...args: unknown[]) => manager.getTypeParser(...args) };
  await manager.pool.destroyAllNow();
  manager.pool = {
    acquire: async () => withTypes(await standIn.connect(), types),
    release: (client: Untyped) => release(client, client._invalid),
    destroy: async (client: Untyped) => release(client, true),
    drain: async () => {},
    destroyAllNow: () => (real.ending ? undefined : real.end()),
  };

  // Sequelize does all this as it opens a connection.
  const { rows } = await real.query(
    "select current_setting('server_version_num') as version, current_setting('TimeZone') as zone",
  );
  db.options.databaseVersion ||= `${Math.floor(rows[0].version / 10_000)}.0.0`;
  if (!db.config.keepDefaultTimezone) keepTimeZone(real, db.options.timezone, rows[0].zone);
  await manager._refreshDynamicOIDs(real);

  await setup.checkWiring(() => manager.getConnection(), "() => new Sequelize({ dialect: 'postgres' })");
  deferHooks(db, joint);
  avoidDuplicateErrors(db, joint);
  setup.markCallbacks(db, 'transaction', (...args) => args.some((arg) => typeof arg === 'function'));
  return setup.finish(db);
}

const released = new WeakSet<object>();

/** Sequelize may give a connection back twice, which pg's pool does not take. */
function release(client: Untyped, destroy: boolean | undefined): void {
  if (released.has(client)) return;
  released.add(client);
  client.release(destroy);
}

/** Sequelize writes dates with its own offset, and expects the session to have the same. */
function keepTimeZone(pool: Untyped, wanted: string, given: string): void {
  if (wanted === given || (wanted === '+00:00' && /^(?:Etc\/)?(?:UTC|GMT)$/.test(given))) return;
  const zone = `'${wanted.replaceAll("'", "''")}'`;
  const sql = `SET TIME ZONE ${/^[+-]/.test(wanted) ? `INTERVAL ${zone} HOUR TO MINUTE` : zone}`;
  const prepared = new WeakSet<object>();
  pool.on('acquire', (client: Untyped) => {
    if (prepared.has(client)) return;
    prepared.add(client);
    client.query(sql).catch(ignore);
  });
}

/**
 * `findCreateFind` catches a duplicate's error, after which PostgreSQL has given up the transaction. Sequelize avoids
 * the error with ON CONFLICT DO NOTHING, but only in a transaction that it knows of.
 */
function avoidDuplicateErrors(db: Untyped, joint: Joint<unknown>): void {
  function prepare(model: Untyped): void {
    const { findCreateFind } = model;
    model.findCreateFind = function (this: unknown, options: object) {
      const place = joint.peek();
      const isJoined = place && !place.isOutside && (place.visit.handle || place.callback);
      return findCreateFind.call(this, isJoined ? { ignoreDuplicates: true, ...options } : options);
    };
  }
  for (const model of Object.values(db.models)) prepare(model);
  db.addHook('afterDefine', prepare);
}

/** Calls a transaction's `afterCommit` hooks after the request's commit, and not when the savepoint is released. */
function deferHooks(db: Untyped, joint: Joint<unknown>): void {
  const { transaction } = db;

  function prepare(own: Untyped): unknown {
    const place = joint.peek();
    const { commit } = own;
    own.commit = async () => {
      if (!place || place.isOutside) return commit.call(own);
      const hooks = own._afterCommitHooks.splice(0);
      await commit.call(own);
      if (hooks.length === 0) return undefined;
      async function callHooks(): Promise<void> {
        for (const hook of hooks) await hook.call(own, own);
      }
      return joint.deferToCommit(place, callHooks) ? undefined : callHooks();
    };
    return own;
  }

  db.transaction = (...args: Untyped[]) => {
    const callback = args.find((arg) => typeof arg === 'function');
    const options = args[0] === callback ? undefined : args[0];
    if (!callback) return transaction.call(db, options).then(prepare);
    return transaction.call(db, options, (own: unknown) => callback(prepare(own)));
  };
}
