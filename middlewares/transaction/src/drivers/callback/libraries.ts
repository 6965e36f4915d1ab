import type { Untyped } from '../../sql/dialect.js';

/** What is known of a database library. Each function takes the library's transaction object. */
export interface Library {
  readonly name: string;
  /** Whether this is the library's database object, or its transaction object. */
  matches(subject: Untyped): boolean;
  execute(tx: Untyped, sql: string): PromiseLike<unknown>;
  /** The adapter that keeps the whole promise on PostgreSQL. */
  readonly adapter?: string;
  /** Whether that adapter takes a mysql2 pool too. */
  readonly hasMysqlAdapter?: boolean;
  /** Text that holds the database's name, from either object. */
  database?(subject: Untyped): unknown;
  /** The object that the transaction's statements go through, where the library lets it be reached. */
  connection?(tx: Untyped): unknown;
  /** Calls the handler from inside the library's async context. */
  enter?<Result>(tx: Untyped, work: () => Result): Result;
  /** Sends the writes that the library has put off until its commit. */
  flush?(tx: Untyped): PromiseLike<unknown>;
  /** A member that every statement uses, in a library that does not refuse statements after the end. */
  readonly session?: string;
}

const knex: Library = {
  name: 'Knex',
  adapter: 'withKnex',
  hasMysqlAdapter: true,
  matches: (db) => has(db, 'raw') && has(db.client, 'acquireConnection'),
  execute: (tx, sql) => tx.raw(sql),
  database: (db) => db.client.dialect,
  connection: (tx) => (tx.isTransaction ? tx.client.acquireConnection() : undefined),
};

const kysely: Library = {
  name: 'Kysely',
  adapter: 'withKysely',
  hasMysqlAdapter: true,
  matches: (db) => has(db, 'executeQuery'),
  execute(tx, sql) {
    // What `CompiledQuery.raw(sql)` makes.
    const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
    return tx.executeQuery({ sql, parameters: [], query, queryId: { queryId: 'plyware' } });
  },
  database: (db) => db.getExecutor?.().adapter.constructor.name,
  connection: (tx) => tx.getExecutor?.().provideConnection(async (connection: unknown) => connection),
};

const prisma: Library = {
  name: 'Prisma',
  adapter: 'withPrisma',
  matches: (db) => has(db, '$executeRawUnsafe'),
  execute: (tx, sql) => tx.$executeRawUnsafe(sql),
  database: (db) => db._activeProvider,
};

const typeorm: Library = {
  name: 'TypeORM',
  adapter: 'withTypeorm',
  matches: (db) => has(db, 'getRepository') && has(db, 'query'),
  execute: (tx, sql) => tx.query(sql),
  database: (db) => (db.dataSource ?? db.connection ?? db).options?.type,
  connection: (tx) => tx.queryRunner?.databaseConnection,
};

const sequelize: Library = {
  name: 'Sequelize',
  adapter: 'withSequelize',
  matches: (db) => has(db, 'getDialect') || (has(db, 'commit') && has(db.sequelize, 'getDialect')),
  execute: (transaction, sql) => transaction.sequelize.query(sql, { transaction }),
  database: (db) => (db.sequelize ?? db).getDialect(),
  connection: (tx) => tx.connection,
  enter(tx, work) {
    const namespace = tx.sequelize.constructor._cls;
    if (!namespace) return work();
    // At the end Sequelize takes the transaction out of its own context, and a handler that is still running would
    // then write without one. In a context of ours it stays, so that Sequelize refuses.
    return namespace.runAndReturn(() => {
      namespace.set('transaction', tx);
      return work();
    });
  },
};

const mikroOrm: Library = {
  name: 'MikroORM',
  adapter: 'withMikroOrm',
  matches: (db) => has(db, 'getTransactionContext') && has(db, 'execute'),
  execute: (tx, sql) => tx.execute(sql),
  database: (db) => db.getPlatform().constructor.name,
  connection(tx) {
    const builder = tx.getTransactionContext();
    return [knex, kysely].find((library) => builder && library.matches(builder))?.connection?.(builder);
  },
  flush: (tx) => tx.flush(),
};

const drizzle: Library = {
  name: 'Drizzle',
  adapter: 'withDrizzle',
  hasMysqlAdapter: true,
  matches: (db) => has(db, 'execute') && has(db.session, 'prepareQuery'),
  execute: (tx, sql) => tx.execute(sql),
  database: (db) => db.dialect.constructor.name,
  // The promise wrapper of mysql2 has the real connection inside.
  connection: ({ session: { client } }) => (has(client?.connection, 'promise') ? client.connection : client),
  session: 'session',
};

const postgresJs: Library = {
  name: 'postgres.js',
  matches: (db) => typeof db === 'function' && has(db, 'unsafe'),
  execute: (tx, sql) => tx.unsafe(sql),
};

/** Any other object that runs SQL by one of the usual names, such as PGlite. */
const others: Library[] = ['raw', 'query', 'execute'].map((method) => ({
  name: 'the library',
  matches: (db) => has(db, method),
  execute: (tx, sql) => tx[method](sql),
}));

const LIBRARIES = [prisma, kysely, knex, mikroOrm, typeorm, sequelize, drizzle, postgresJs, ...others];

export function libraryOf(subject: object): Library | undefined {
  return LIBRARIES.find((library) => library.matches(subject));
}

export type Database = 'postgres' | 'mysql' | 'sqlite' | undefined;

export function databaseOf(library: Library | undefined, subject: object): Database {
  const name = String(library?.database?.(subject));
  if (/mysql|maria/i.test(name)) return 'mysql';
  if (/sqlite/i.test(name)) return 'sqlite';
  return /postgres|^pg/i.test(name) ? 'postgres' : undefined;
}

function has(subject: Untyped, method: string): boolean {
  return typeof subject?.[method] === 'function';
}
