import type { PostgresPool } from '../../drivers/postgres/client.js';
import type { Untyped } from '../../sql/dialect.js';
import { type Adapter, type CreateClient, Setup } from '../adapter.js';
import type { Joint } from '../joining/joint.js';
import { withTypes } from '../pools/postgres.js';
import { stopAtFailedBegin } from './builders.js';

/**
 * For MikroORM 6. Its own pool is replaced, and `db.em` is a fork of its own in each request.
 * @example await withMikroOrm(new pg.Pool(), () => MikroORM.init({ entities, dbName: 'shop', connect: false }))
 */
export async function withMikroOrm<Pool extends PostgresPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db>> {
  const setup = new Setup('withMikroOrm', pool);
  const db = await setup.create(create, 'an instance of MikroORM 6 for PostgreSQL', ({ driver }) => {
    const connection = driver?.getConnection?.();
    return connection?.createKnex && connection.getKnex().client.driverName === 'pg';
  });
  if (db.config.get('replicas')?.length > 0) {
    throw setup.error('"replicas" would bypass the transaction. Use a second instance for them.');
  }
  await setup.checkDatabase(db.config.get('dbName'));

  const { joint, pool: standIn } = setup.joined;
  const connection = db.driver.getConnection();
  const { createKnex } = connection;
  const { types } = connection.getConnectionOptions();
  await connection.getKnex().destroy();
  // MikroORM makes a new Knex whenever it connects.
  connection.createKnex = () => {
    createKnex.call(connection);
    const { client } = connection.getKnex();
    stopAtFailedBegin(client);
    client.pool?.destroy();
    client.pool = {
      acquire: () => ({ promise: (async () => withTypes(await standIn.connect(), types))() }),
      release: (pgClient: Untyped) => pgClient.release(Boolean(pgClient.__knex__disposed)) ?? true,
    };
  };
  connection.createKnex();

  await setup.checkWiring(
    () => connection.getKnex().client.pool.acquire().promise,
    '() => MikroORM.init(options)',
  );
  setup.markCallbacks(connection, 'transactional');
  forkPerRequest(db, joint);
  deferSubscribers(connection, joint);
  return setup.finish(db, (value) => '__helper' in value);
}

/** Does what `RequestContext` does, unless the app has made one. Each try of a request starts with no entities. */
function forkPerRequest(db: Untyped, joint: Joint<unknown>): void {
  const appContext = db.config.get('context');
  const forks = new WeakMap<object, unknown>();
  const fork = (): unknown => db.em.fork({ useContext: true, disableContextResolution: true });
  db.config.set('context', (name: string) => {
    const own = appContext(name);
    const place = joint.peek();
    if (!place || (own && !place.isOutside)) return own;
    // A flush in outside() must not write what the request has pending.
    const owner = place.isOutside ? place : joint.firstVisit(place.visit);
    // To fork asks for the context too.
    if (!forks.has(owner)) forks.set(owner, joint.in(undefined, fork));
    return forks.get(owner);
  });
}

/** Calls `afterTransactionCommit` after the request's commit, and not when the savepoint is released. */
function deferSubscribers(connection: Untyped, joint: Joint<unknown>): void {
  const { commit } = connection;
  connection.commit = (transaction: unknown, broadcaster: Untyped, ...rest: unknown[]) => {
    const place = joint.peek();
    const deferring = broadcaster && {
      dispatchEvent(event: string, ...args: unknown[]) {
        const dispatch = (): unknown => broadcaster.dispatchEvent(event, ...args);
        const isAfterCommit = event === 'afterTransactionCommit';
        return isAfterCommit && joint.deferToCommit(place, dispatch) ? undefined : dispatch();
      },
    };
    return commit.call(connection, transaction, deferring, ...rest);
  };
}
