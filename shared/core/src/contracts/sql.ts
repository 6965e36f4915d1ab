// What the PostgreSQL stores share: their kind of table, and what they may find on the `tx` of `postgres(pool)` or on
// an adapter's `tx.$sql`.

/**
 * The pool that it takes its connection from. A store on the same pool must send its statements through `tx`, since
 * a request that holds one connection must not wait for a second.
 * @internal
 */
export const TX_POOL: unique symbol = Symbol.for('plyware.tx.pool');

/**
 * In a transaction, a function that takes a list of `{ text, values }` to send in the round trip of COMMIT. The values
 * are strings or null. If a statement fails, so does the commit.
 * @internal
 */
export const WITH_COMMIT: unique symbol = Symbol.for('plyware.tx.withCommit');

/** @internal PostgreSQL cuts names at 63 bytes, and the index's name adds 11 to the table's. */
export const TABLE_NAME: RegExp = /^(?:[a-z_][a-z0-9_]{0,62}\.)?[a-z_][a-z0-9_]{0,51}$/;

const DELETE_BATCH = 1000;

/** @internal For a name that matches `TABLE_NAME`. */
export function quoteTable(name: string): string {
  return `"${name.replace('.', '"."')}"`;
}

/** @internal SQL that creates the index which `deleteExpiredRows` reads. */
export function expiryIndex(name: string): string {
  return `create index if not exists "${name.split('.').at(-1)}_expires_at" on ${quoteTable(name)} (expires_at);`;
}

/** @internal Deletes in batches, so that no lock is held for long, and gives the number of rows. */
export async function deleteExpiredRows(
  name: string,
  query: (sql: string, values: unknown[]) => PromiseLike<{ rows: unknown[] }>,
): Promise<number> {
  const table = quoteTable(name);
  // A locked row is being used again, or deleted by another process.
  const sql = `
    with deleted as (
      delete from ${table} where id in (
        select id from ${table} where expires_at <= now() limit $1 for update skip locked
      )
      returning id
    )
    select count(*)::int as count from deleted`;
  for (let total = 0; ; ) {
    const { count } = (await query(sql, [DELETE_BATCH])).rows[0] as { count: number };
    total += count;
    if (count < DELETE_BATCH) return total;
  }
}
