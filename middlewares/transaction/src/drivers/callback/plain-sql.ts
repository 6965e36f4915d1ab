export type PlainSql = (sql: string) => PromiseLike<unknown>;

export const NO_PLAIN_SQL =
  '@plyware/transaction callback(): cannot tell how this library runs plain SQL. Add the option execute(tx, sql).';

/** Makes a function that finds how to run plain SQL on a library's transaction, and warns once if it cannot. */
export function plainSqlFinder<Tx extends object>(
  execute: ((tx: Tx, sql: string) => PromiseLike<unknown>) | undefined,
): (tx: Tx) => PlainSql | undefined {
  let hasWarned = false;
  return (tx) => {
    const found = execute ? (sql: string) => execute(tx, sql) : byShape(tx);
    if (!found && !hasWarned) {
      hasWarned = true;
      process.emitWarning(
        `${NO_PLAIN_SQL} Until then, a COMMIT that turns into ROLLBACK may pass for success.`,
      );
    }
    return found;
  };
}

function byShape(tx: object): PlainSql | undefined {
  const { executeQuery, raw, query, execute } = tx as Record<string, unknown>;
  if (typeof executeQuery === 'function') return (sql) => executeQuery.call(tx, compileForKysely(sql));
  // Knex, PGlite and Drizzle, in that order.
  const method = [raw, query, execute].find((candidate) => typeof candidate === 'function');
  return method && ((sql) => method.call(tx, sql));
}

/** What Kysely's `CompiledQuery.raw(sql)` makes. */
function compileForKysely(sql: string): object {
  const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
  return { sql, parameters: [], query, queryId: { queryId: 'plyware' } };
}
