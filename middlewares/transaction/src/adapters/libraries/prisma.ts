import { AsyncResource } from 'node:async_hooks';
import type { PostgresPool } from '../../drivers/postgres/client.js';
import type { Untyped } from '../../sql/dialect.js';
import { type Adapter, type CreateClient, Setup } from '../adapter.js';
import type { Joint } from '../joining/joint.js';

/**
 * For Prisma, with `@prisma/adapter-pg`.
 * @example await withPrisma(new pg.Pool(), (pool) => new PrismaClient({ adapter: new PrismaPg(pool) }))
 */
export async function withPrisma<Pool extends PostgresPool, Db extends object>(
  pool: Pool,
  create: CreateClient<Pool, Db>,
): Promise<Adapter<Db>> {
  const setup = new Setup('withPrisma', pool);
  const db = await setup.create(
    create,
    'a client of Prisma 7',
    (client) =>
      client._originalClient?._transactionWithCallback &&
      client._requestHandler?.dataloader?.options?.batchBy,
  );
  // Clients that `$extends` makes inherit from this one. It has none of their hooks, which may need a request.
  const original = db._originalClient;
  await setup.checkWiring(
    () => original.$queryRawUnsafe('select 1'),
    '(pool) => new PrismaClient({ adapter: new PrismaPg(pool) })',
  );
  setup.markCallbacks(original, '_transactionWithCallback');
  separateBatches(original._requestHandler.dataloader.options, setup.joined.joint);
  return setup.finish(db);
}

/**
 * Prisma joins the `findUnique` calls of one tick into one query, and sends all of that tick's batches in the async
 * context of the first call. Here a batch holds the calls of one place only, and is sent from there.
 */
function separateBatches(loader: Untyped, joint: Joint<unknown>): void {
  const { batchBy, singleLoader, batchLoader } = loader;
  const contexts = new WeakMap<object, AsyncResource>();
  const ids = new WeakMap<object, number>();
  let count = 0;

  function idOfPlace(): string {
    const place = joint.peek();
    if (!place) return '';
    const owner = place.isOutside ? place : (place.callback ?? place.visit);
    if (!ids.has(owner)) ids.set(owner, ++count);
    return `${ids.get(owner)}${place.isBound ? 'b' : ''}`;
  }

  function inContextOf(call: object, load: () => unknown): unknown {
    const context = contexts.get(call);
    return context ? context.runInAsyncScope(load) : load();
  }

  loader.batchBy = (call: Untyped) => {
    const key = batchBy(call);
    if (!key) return key;
    contexts.set(call, new AsyncResource('plyware'));
    // The calls of one `$transaction` have a key of their own, and must stay together.
    return call.transaction ? key : `${idOfPlace()} ${key}`;
  };
  loader.singleLoader = (call: object) => inContextOf(call, () => singleLoader(call));
  loader.batchLoader = (calls: [object]) => inContextOf(calls[0], () => batchLoader(calls));
}
