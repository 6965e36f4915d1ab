import type { PostgresPool } from '../../drivers/postgres/client.js';
import type { Untyped } from '../../sql/dialect.js';
import { type Adapter, type CreateClient, Setup } from '../adapter.js';
import type { Joint } from '../joining/joint.js';

/**
 * For TypeORM. The data source needs no connection settings: it is given the pool, and initialised.
 * @example await withTypeorm(new pg.Pool(), () => new DataSource({ type: 'postgres', entities }))
 */
export async function withTypeorm<Pool extends PostgresPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db>> {
  const setup = new Setup('withTypeorm', pool);
  const db = await setup.create(
    create,
    'a DataSource of the type "postgres"',
    ({ options, driver }) => options?.type === 'postgres' && driver?.createPool,
  );
  if (db.isInitialized) {
    throw setup.error(
      'the DataSource has a pool of its own, which would bypass the transaction. Leave initialize() to withTypeorm().',
    );
  }
  if (db.options.replication)
    throw setup.error('"replication" would bypass the transaction. Use a second DataSource for replicas.');
  await setup.checkDatabase(db.driver.database);

  const { joint, pool: standIn } = setup.joined;
  db.driver.createPool = async () => standIn;
  await joint.in(undefined, () => db.initialize());
  await setup.checkWiring(
    () => db.driver.obtainMasterConnection(),
    "() => new DataSource({ type: 'postgres' })",
  );
  setup.markCallbacks(db.manager, 'transaction');
  deferSubscribers(db, joint);
  return setup.finish(
    db,
    (value) => typeof value.constructor === 'function' && db.hasMetadata(value.constructor),
  );
}

/** Calls `afterTransactionCommit` after the request's commit, and not when the savepoint is released. */
function deferSubscribers(db: Untyped, joint: Joint<unknown>): void {
  const { createQueryRunner } = db;

  async function broadcastOnNewRunner(data: unknown): Promise<void> {
    const runner = Object.assign(createQueryRunner.call(db), { data });
    await runner.broadcaster.broadcast('AfterTransactionCommit').finally(() => runner.release());
  }

  db.createQueryRunner = (mode: unknown) => {
    const runner = createQueryRunner.call(db, mode);
    const place = joint.peek();
    if (!place || !db.subscribers.some((subscriber: Untyped) => subscriber.afterTransactionCommit))
      return runner;

    const { broadcaster } = runner;
    const { broadcast } = broadcaster;
    broadcaster.broadcast = async (event: string, ...args: unknown[]) => {
      const { data } = runner;
      if (event === 'AfterTransactionCommit' && joint.deferToCommit(place, () => broadcastOnNewRunner(data)))
        return;
      await broadcast.call(broadcaster, event, ...args);
    };
    return runner;
  };
}
