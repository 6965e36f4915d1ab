// Each adapter, wired as the docs say, behind one interface for the tests, the soak and the benchmark.
//
// `await ADAPTERS[name](pool)` gives the adapter's `{ driver, db, outside }` and these, in which `client` is `db`,
// `context.tx`, or what `transaction` passes to its work:
//   query(client, sql, values)  plain SQL with $1 placeholders, through the library; gives the rows
//   create(client, id), find(client, id)  an order of `TABLES`, through the library's own models or builder
//   transaction(client, work, isolation)  the library's own; `isolation` is as in SQL, in lower case
//   close()  ends the library and the pool
// A library is loaded only when it is asked for.
import * as plyware from '@plyware/transaction';
import { loadPrisma } from './prisma.js';

export { TABLES } from './prisma.js';

const isMysql = (pool) => 'getConnection' in pool;
const end = (pool) => (pool.ending ? undefined : (pool.promise?.() ?? pool).end());

/** For the libraries whose placeholder is a question mark. */
function positional(sql, values = []) {
  const ordered = [];
  const text = sql.replace(/\$(\d+)/g, (_, number) => {
    ordered.push(values[number - 1]);
    return '?';
  });
  return [text, ordered];
}

/** For the libraries whose `sql` is a template tag. */
function tagged(sql, values = []) {
  const parts = sql.split(/\$(\d+)/);
  const strings = parts.filter((_, index) => index % 2 === 0);
  const numbers = parts.filter((_, index) => index % 2 === 1);
  return [Object.assign(strings, { raw: strings }), numbers.map((number) => values[number - 1])];
}

async function pg(pool) {
  const query = async (client, sql, values) => (await client.query(sql, values)).rows;
  async function transaction(client, work, isolation) {
    const isNested = 'release' in client;
    const own = isNested ? client : await client.connect();
    try {
      await own.query(isNested ? 'SAVEPOINT a' : `BEGIN ${isolation ? `ISOLATION LEVEL ${isolation}` : ''}`);
      const result = await work(own);
      await own.query(isNested ? 'RELEASE a' : 'COMMIT');
      return result;
    } catch (error) {
      await own.query(isNested ? 'ROLLBACK TO a' : 'ROLLBACK');
      throw error;
    } finally {
      if (!isNested) own.release();
    }
  }
  return {
    ...plyware.withPg(pool),
    query,
    transaction,
    create: (client, id) => client.query('insert into orders (id) values ($1)', [id]),
    find: async (client, id) => (await query(client, 'select * from orders where id = $1', [id]))[0],
    close: () => end(pool),
  };
}

async function prisma(pool) {
  const [{ PrismaClient }, { PrismaPg }] = await Promise.all([loadPrisma(), import('@prisma/adapter-pg')]);
  // A busy machine must not make Prisma's own limits fire.
  const transactionOptions = { maxWait: 120_000, timeout: 120_000 };
  const adapter = await plyware.withPrisma(
    pool,
    (pool) => new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions }),
  );
  const pascal = (words) => words?.replace(/(?:^| )(\w)/g, (_, letter) => letter.toUpperCase());
  return {
    ...adapter,
    query: (client, sql, values = []) => client.$queryRawUnsafe(sql, ...values),
    create: (client, id) => client.order.create({ data: { id } }),
    find: (client, id) => client.order.findUnique({ where: { id } }),
    transaction: (client, work, isolation) =>
      client.$transaction(work, { isolationLevel: pascal(isolation) }),
    close: () => adapter.db.$disconnect().then(() => end(pool)),
  };
}

async function drizzle(pool) {
  const { eq, sql } = await import('drizzle-orm');
  const { drizzle } = await import(isMysql(pool) ? 'drizzle-orm/mysql2' : 'drizzle-orm/node-postgres');
  const core = await import(isMysql(pool) ? 'drizzle-orm/mysql-core' : 'drizzle-orm/pg-core');
  const int = core.integer ?? core.int;
  const orders = (core.pgTable ?? core.mysqlTable)('orders', { id: int().primaryKey(), total: int() });
  return {
    ...(await plyware.withDrizzle(pool, (pool) => drizzle(pool, { schema: { orders }, mode: 'default' }))),
    async query(client, text, values) {
      const [strings, params] = tagged(text, values);
      const result = await client.execute(sql(strings, ...params.map((value) => sql.param(value))));
      return result.rows ?? result[0];
    },
    create: (client, id) => client.insert(orders).values({ id }),
    find: async (client, id) => (await client.select().from(orders).where(eq(orders.id, id)))[0],
    transaction: (client, work, isolationLevel) =>
      client.transaction(work, isolationLevel && { isolationLevel }),
    close: () => end(pool),
  };
}

async function kysely(pool) {
  const { Kysely, MysqlDialect, PostgresDialect, sql } = await import('kysely');
  const Dialect = isMysql(pool) ? MysqlDialect : PostgresDialect;
  const { default: cursor } = await import('pg-cursor');
  return {
    ...(await plyware.withKysely(pool, (pool) => new Kysely({ dialect: new Dialect({ pool, cursor }) }))),
    async query(client, text, values) {
      const [strings, params] = tagged(text, values);
      return (await sql(strings, ...params).execute(client)).rows;
    },
    create: (client, id) => client.insertInto('orders').values({ id }).execute(),
    find: (client, id) => client.selectFrom('orders').selectAll().where('id', '=', id).executeTakeFirst(),
    async transaction(client, work, isolation) {
      if (!client.isTransaction) {
        return (isolation ? client.transaction().setIsolationLevel(isolation) : client.transaction()).execute(
          work,
        );
      }
      await sql`savepoint a`.execute(client);
      return work(client).catch(async (error) => {
        await sql`rollback to a`.execute(client);
        throw error;
      });
    },
    close: () => end(pool),
  };
}

async function knex(pool) {
  const { default: knex } = await import('knex');
  const client = isMysql(pool) ? 'mysql2' : 'pg';
  const log = { warn() {} };
  return {
    ...(await plyware.withKnex(pool, (pool) => knex({ client, connectionPool: pool, log }))),
    async query(client, sql, values) {
      const result = await client.raw(...positional(sql, values));
      return result.rows ?? result[0];
    },
    create: (client, id) => client('orders').insert({ id }),
    find: (client, id) => client('orders').where({ id }).first(),
    transaction: (client, work, isolationLevel) => client.transaction(work, { isolationLevel }),
    close: () => end(pool),
  };
}

async function typeorm(pool) {
  const { DataSource, EntitySchema } = await import('typeorm');
  const columns = { id: { type: 'int', primary: true }, total: { type: 'int', default: 0 } };
  const Order = new EntitySchema({ name: 'Order', tableName: 'orders', columns });
  const adapter = await plyware.withTypeorm(
    pool,
    () => new DataSource({ type: 'postgres', entities: [Order] }),
  );
  return {
    ...adapter,
    async query(client, sql, values) {
      const result = await client.query(sql, values);
      return Array.isArray(result[0]) ? result[0] : result;
    },
    create: (client, id) => client.getRepository(Order).insert({ id }),
    find: (client, id) => client.getRepository(Order).findOneBy({ id }),
    transaction: (client, work, isolation) =>
      isolation ? client.transaction(isolation.toUpperCase(), work) : client.transaction(work),
    close: () => adapter.db.destroy(),
  };
}

async function sequelize(pool) {
  const { DataTypes, Sequelize } = await import('sequelize');
  const adapter = await plyware.withSequelize(
    pool,
    () => new Sequelize({ dialect: 'postgres', logging: false }),
  );
  const { db } = adapter;
  const columns = { id: { type: DataTypes.INTEGER, primaryKey: true }, total: DataTypes.INTEGER };
  db.define('Order', columns, { tableName: 'orders', timestamps: false });
  // Sequelize's transaction is an option of each call, not a client.
  const on = (client) => (client.models ? [client, {}] : [db, { transaction: client }]);
  return {
    ...adapter,
    async query(client, sql, bind) {
      const [sequelize, options] = on(client);
      return (await sequelize.query(sql, { ...options, bind, type: 'SELECT' })) ?? [];
    },
    create: (client, id) => on(client)[0].models.Order.create({ id, total: 0 }, on(client)[1]),
    find: (client, id) => on(client)[0].models.Order.findByPk(id, on(client)[1]),
    transaction: (client, work, isolation) =>
      on(client)[0].transaction({ ...on(client)[1], isolationLevel: isolation?.toUpperCase() }, work),
    close: () => db.close(),
  };
}

async function mikroOrm(pool) {
  const { EntitySchema, MikroORM } = await import('@mikro-orm/postgresql');
  const properties = { id: { type: 'int', primary: true }, total: { type: 'int', default: 0 } };
  const Order = new EntitySchema({ name: 'Order', tableName: 'orders', properties });
  const [{ name: dbName }] = (await pool.query('select current_database() as name')).rows;
  const options = { entities: [Order], dbName, connect: false, allowGlobalContext: true };
  const adapter = await plyware.withMikroOrm(pool, () => MikroORM.init(options));
  const em = (client) => client.em ?? client;
  return {
    ...adapter,
    query: (client, sql, values) => em(client).execute(...positional(sql, values)),
    create: (client, id) => em(client).insert(Order, { id }),
    find: (client, id) => em(client).findOne(Order, { id }, { disableIdentityMap: true }),
    transaction: (client, work, isolationLevel) => em(client).transactional(work, { isolationLevel }),
    close: () => adapter.db.close().then(() => end(pool)),
  };
}

export const ADAPTERS = { pg, prisma, drizzle, kysely, knex, typeorm, sequelize, mikroOrm };
