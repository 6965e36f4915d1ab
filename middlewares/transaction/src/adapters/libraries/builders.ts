// The query builders. Each takes a pool of pg or of mysql2.
import type { Untyped } from '../../sql/dialect.js';
import { type Adapter, type CreateClient, Setup, type SqlPool } from '../adapter.js';

/**
 * For Drizzle, with its `node-postgres` or `mysql2` driver.
 * @example await withDrizzle(new pg.Pool(), (pool) => drizzle(pool, { schema }))
 */
export async function withDrizzle<Pool extends SqlPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db, Pool>> {
  const setup = new Setup('withDrizzle', pool, { takesMysql: true });
  const db = await setup.create(create, 'a Drizzle database', ({ session, execute }) => session && execute);
  await setup.checkWiring(() => db.execute('select 1'), '(pool) => drizzle(pool)');
  setup.markCallbacks(db, 'transaction');
  return setup.finish(db);
}

/**
 * For Kysely, with its `PostgresDialect` or `MysqlDialect`.
 * @example await withKysely(new pg.Pool(), (pool) => new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) }))
 */
export async function withKysely<Pool extends SqlPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db, Pool>> {
  const setup = new Setup('withKysely', pool, { takesMysql: true });
  const db = await setup.create(create, 'a Kysely instance', ({ getExecutor }) => getExecutor);
  await setup.checkWiring(
    () => db.getExecutor().provideConnection(async () => {}),
    '(pool) => new Kysely({ dialect: new PostgresDialect({ pool }) })',
  );

  /** Each of these methods gives a new builder. */
  function follow(owner: Untyped, method: string): void {
    const original = owner[method];
    owner[method] = (...args: unknown[]) => {
      const builder = original.apply(owner, args);
      setup.markCallbacks(builder, 'execute');
      follow(builder, 'setIsolationLevel');
      follow(builder, 'setAccessMode');
      return builder;
    };
  }
  follow(db, 'transaction');
  return setup.finish(db);
}

/**
 * For Knex, with its `pg` or `mysql2` client.
 * @example await withKnex(new pg.Pool(), (pool) => knex({ client: 'pg', connectionPool: pool }))
 */
export async function withKnex<Pool extends SqlPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db, Pool>> {
  const setup = new Setup('withKnex', pool, { takesMysql: true });
  const db = await setup.create(create, 'a Knex instance', ({ client }) => client?.acquireConnection);
  const { client } = db;
  if (client.config.searchPath || client.config.pool?.afterCreate) {
    throw setup.error(
      "Knex applies neither searchPath nor pool.afterCreate to a pool that it is given. Set them on the pool, as in new pg.Pool({ options: '-c search_path=app' }).",
    );
  }
  await setup.checkWiring(async () => {
    // Only Knex's own pool has this method. To ask that one would leave a connection open.
    if (!client.pool.numUsed) await client.pool.acquire().promise;
  }, "(pool) => knex({ client: 'pg', connectionPool: pool }), with Knex 3.3 or later");
  stopAtFailedBegin(client);
  setup.markCallbacks(client, 'transaction', (container) => !isManual(container));
  return setup.finish(db);
}

/** For `await knex.transaction()`, Knex passes a promise's `resolve` as the callback. That has no name and no source. */
function isManual(container: unknown): boolean {
  return typeof container !== 'function' || /^function \(\) \{ \[native code]/.test(String(container));
}

/** Knex goes on after a BEGIN that failed, and the error of the first query then hides the cause. */
export function stopAtFailedBegin(client: Untyped): void {
  const { transaction } = client;
  client.transaction = function (this: unknown, container: (trx: unknown) => unknown, ...rest: unknown[]) {
    return transaction.call(
      this,
      (trx: Untyped) => (trx.isCompleted() ? undefined : container(trx)),
      ...rest,
    );
  };
}
