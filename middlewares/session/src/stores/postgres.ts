import {
  checkOptions,
  deleteExpiredRows,
  expiryIndex,
  is,
  quoteTable,
  setupError,
  TABLE_NAME,
} from '@plyware/core/kit';
import type { SessionChanges, SessionStore } from './store.js';

export interface PostgresStoreOptions {
  /** The table's name, with its schema if need be. Default: "sessions". */
  table?: string;
}

export interface PostgresStore extends SessionStore {
  /** SQL that creates the table and its index unless they exist. */
  readonly schema: string;
  /** Deletes the rows of expired sessions, and gives their number. Call it now and then. */
  deleteExpired(): Promise<number>;
}

/** What a pg Pool and PGlite offer. */
interface Queryable {
  query(sql: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

/** Version 1: `fields` maps each field's name, as JSON text, to its value. jsonb could not hold a name with a NUL. */
const ROW_VERSION = 1;
const SUBJECT = 'session postgresStore()';
const EXPIRY = `now() + $3::float8 * interval '1 millisecond'`;
const UNDEFINED_TABLE = '42P01';
const UNDEFINED_COLUMN = '42703';

export const postgresStores: WeakSet<object> = new WeakSet();

/**
 * Keeps sessions in PostgreSQL. Each call is one statement, so the pool can be the one that `transaction` uses.
 * @example
 * const store = postgresStore(pool);
 * await pool.query(store.schema);
 */
export function postgresStore(pool: Queryable, options: PostgresStoreOptions = {}): PostgresStore {
  if (typeof pool?.query !== 'function')
    throw setupError(SUBJECT, 'needs a pg Pool first, as in postgresStore(pool).');
  checkOptions(SUBJECT, options, {
    table: is.matching(TABLE_NAME, 'a name such as "sessions" or "app.sessions": up to 52 of a-z, 0-9 and _'),
  });
  const { table: name = 'sessions' } = options;
  const table = quoteTable(name);

  async function query<Row>(sql: string, ...values: unknown[]): Promise<Row | undefined> {
    try {
      return (await pool.query(sql, values)).rows[0] as Row | undefined;
    } catch (cause) {
      const { code } = Object(cause);
      if (code !== UNDEFINED_TABLE && code !== UNDEFINED_COLUMN) throw cause;
      const fault =
        code === UNDEFINED_TABLE
          ? `there is no table "${name}". Run the store's "schema" first.`
          : `the table "${name}" was not made by the store's "schema". Choose another name with "table".`;
      throw new Error(`@plyware/${SUBJECT}: ${fault}`, { cause });
    }
  }

  const store: PostgresStore = {
    schema: `create table if not exists ${table} (
  id text collate "C" primary key,
  version smallint not null,
  fields jsonb not null,
  expires_at timestamptz not null
);
${expiryIndex(name)}
`,

    async load(id) {
      const row = await query<{ version: number; fields: string }>(
        `select version, fields::text from ${table} where id = $1 and expires_at > now()`,
        id,
      );
      if (!row) return undefined;
      if (Number(row.version) !== ROW_VERSION)
        throw new Error(`A row of "${name}" has the version ${row.version}, which is from a later release.`);
      return Object.fromEntries(
        Object.entries<string>(JSON.parse(row.fields)).map(([key, json]) => [JSON.parse(key), json]),
      );
    },

    create: (id, fields, ttlMs) =>
      query(
        `insert into ${table} as old (id, version, fields, expires_at) values ($1, ${ROW_VERSION}, $2::text::jsonb, ${EXPIRY})
         on conflict (id) do update set fields = old.fields || excluded.fields, expires_at = excluded.expires_at`,
        id,
        encode(fields),
        ttlMs,
      ),

    update: (id, changes, ttlMs) =>
      query(
        `update ${table} set fields = jsonb_strip_nulls(fields || $2::text::jsonb), expires_at = ${EXPIRY}
         where id = $1 and expires_at > now()`,
        id,
        encode(changes),
        ttlMs,
      ),

    delete: (id) => query(`delete from ${table} where id = $1`, id),

    deleteExpired: () =>
      deleteExpiredRows(name, async (sql, values) => ({ rows: [await query(sql, ...values)] })),
  };
  postgresStores.add(store);
  return store;
}

function encode(changes: SessionChanges): string {
  return JSON.stringify(
    Object.fromEntries(Object.entries(changes).map(([key, json]) => [JSON.stringify(key), json])),
  );
}
