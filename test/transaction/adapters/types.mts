// The test puts a generated Prisma client beside a copy of this file.
import { EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { chainHandlers, type Handler, json } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import * as plyware from '@plyware/transaction';
import { PrismaPg } from '@prisma/adapter-pg';
import { drizzle as drizzleMysql } from 'drizzle-orm/mysql2';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import { createPool } from 'mysql2/promise';
import pg from 'pg';
import { Sequelize } from 'sequelize';
import { DataSource } from 'typeorm';
import { PrismaClient } from './client/index.js';

const pool = new pg.Pool();
const txOf = <Tx,>(driver: plyware.Driver<Tx>): Tx => plyware.transactionAccessor(driver)().tx;

plyware.withPg(pool).db satisfies pg.Pool;
txOf(plyware.withPg(pool).driver) satisfies pg.Pool;

const prisma = await plyware.withPrisma(pool, (pool) => new PrismaClient({ adapter: new PrismaPg(pool) }));
(await prisma.outside(() => prisma.db.order.findMany()))[0]?.total satisfies number | undefined;
const stack = chainHandlers(
  plyware.transaction({ driver: prisma.driver }),
  idempotency({ store: postgresStore(), scope: () => 'all' }),
);
stack(async ({ context: { tx } }) => {
  // @ts-expect-error: the model has no such field
  (await tx.order.create({ data: { id: 1 } })).name;
  await tx.$sql.query('select 1');
  return json(await tx.order.count());
}) satisfies Handler;

const orders = pgTable('orders', { id: integer().primaryKey() });
const drizzled = await plyware.withDrizzle(pool, (pool) => drizzle(pool, { schema: { orders } }));
(await txOf(drizzled.driver).query.orders.findMany()) satisfies { id: number }[];
// @ts-expect-error: the schema has no such table
drizzled.db.query.items;

const onMysql = await plyware.withDrizzle(createPool({}), (pool) => drizzleMysql(pool));
// @ts-expect-error: only PostgreSQL has it
txOf(onMysql.driver).$sql;

const kysely = await plyware.withKysely(
  pool,
  (pool) => new Kysely<{ orders: { id: number } }>({ dialect: new PostgresDialect({ pool }) }),
);
(await txOf(kysely.driver).selectFrom('orders').select('id').execute()) satisfies { id: number }[];
// @ts-expect-error: there is no such table
kysely.db.selectFrom('items');

const knexed = await plyware.withKnex(pool, (pool) => knex({ client: 'pg', connectionPool: pool }));
(await txOf(knexed.driver)<{ id: number }>('orders').select('id')) satisfies { id: number }[];

(await plyware.withTypeorm(pool, () => new DataSource({ type: 'postgres' }))).db satisfies DataSource;
(await plyware.withSequelize(pool, () => new Sequelize({ dialect: 'postgres' }))).db satisfies Sequelize;

const Order = new EntitySchema<{ id: number }>({ name: 'Order' });
const mikro = await plyware.withMikroOrm(pool, () => MikroORM.init({ entities: [Order], connect: false }));
(await txOf(mikro.driver).em.findAll(Order)) satisfies { id: number }[];

// @ts-expect-error: Prisma's adapter takes a pg pool
plyware.withPrisma(createPool({}), () => prisma.db);
// @ts-expect-error: the client is made by a function
plyware.withPrisma(pool, prisma.db);
