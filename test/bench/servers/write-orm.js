import { createRequire } from 'node:module';
import { chainHandlers, json } from '@plyware/core';
import { serve } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import { transaction, withDrizzle, withPrisma } from '@plyware/transaction';
import { PrismaPg } from '@prisma/adapter-pg';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import { loadPrisma } from '../../support/prisma.js';
import { TIMEOUT_MS } from '../service.js';

// The ORMs are the tests' own, and know only that copy of pg.
const pg = createRequire(new URL('../../', import.meta.url))('pg');
const { PrismaClient } = await loadPrisma();
const orders = pgTable('orders', { id: integer() });

const ORMS = {
  Prisma: {
    adapter: withPrisma,
    create: (pool) => new PrismaClient({ adapter: new PrismaPg(pool) }),
    insert: (db, id) => db.order.create({ data: { id } }),
    transact: (db, work) => db.$transaction(work),
  },
  Drizzle: {
    adapter: withDrizzle,
    create: (pool) => drizzle(pool),
    insert: async (db, id) => (await db.insert(orders).values({ id }).returning())[0],
    transact: (db, work) => db.transaction(work),
  },
};

/** One insert through an ORM: in the request's transaction by our adapter, or in the library's own. */
export default async ({ orm, isOurs, config }) => {
  const { adapter, create, insert, transact } = ORMS[orm];
  const pool = new pg.Pool(config);
  const { driver, db } = isOurs ? await adapter(pool, create) : { db: create(pool) };
  let id = (Object.keys(ORMS).indexOf(orm) * 2 + Number(isOurs)) * 1e8;
  const stack = chainHandlers(timeout({ ms: TIMEOUT_MS }), isOurs && transaction({ driver }));
  const write = isOurs ? () => insert(db, ++id) : () => transact(db, (tx) => insert(tx, ++id));
  return serve(
    stack(async () => json(await write(), { status: 201 })),
    { port: 0 },
  );
};
