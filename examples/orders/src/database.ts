import { PGlite } from '@electric-sql/pglite';
import { callback, type Driver, postgres } from '@plyware/transaction';
import pg from 'pg';

/** What PostgreSQL's client and PGlite have in common. */
export interface Sql {
  query<Row>(sql: string, values?: unknown[]): Promise<{ rows: Row[] }>;
}

export interface Database {
  name: string;
  driver: Driver<Sql>;
  close(): Promise<void>;
}

const SCHEMA = `
  select pg_advisory_xact_lock(1); -- for processes that start at the same moment

  create table if not exists stock (
    product  text primary key,
    quantity integer not null check (quantity >= 0)
  );
  create table if not exists orders (
    id        integer generated always as identity primary key,
    customer  text not null,
    basket    jsonb not null,
    placed_at timestamptz not null default now()
  );
  create index if not exists orders_by_customer on orders (customer, id);

  insert into stock values ('coffee', 100), ('tea', 100), ('teapot', 5) on conflict do nothing;
`;

/** PostgreSQL at the URL. With none, PGlite: PostgreSQL inside this process. */
export function openDatabase(url: string | undefined): Promise<Database> {
  return url ? openPostgres(url) : openPglite();
}

async function openPostgres(url: string): Promise<Database> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 5_000 });
  await pool.query(SCHEMA);
  return { name: 'PostgreSQL', driver: postgres(pool), close: () => pool.end() };
}

async function openPglite(): Promise<Database> {
  const db = new PGlite();
  await db.exec(SCHEMA);
  const driver = callback<Sql>({ run: (work) => db.transaction(work), direct: db });
  return { name: 'PGlite, in memory', driver, close: () => db.close() };
}
