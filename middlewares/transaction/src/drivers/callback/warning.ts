import { warnOnce } from '@plyware/core/kit';
import { databaseOf, libraryOf } from './libraries.js';

/** Says what the library keeps `callback` from doing, and names the adapter that does it. */
export function warnOfLimits(direct: object): void {
  const library = libraryOf(direct);
  const database = databaseOf(library, direct);
  // PGlite has no pool to give an adapter, and SQLite no statement to cancel.
  if (!library?.adapter || database === 'sqlite' || 'waitReady' in Object(Object(direct).$client)) return;

  const limits = [
    'a statement is not cancelled at a timeout, and keeps its locks and its connection until it ends',
  ];
  if (library.name === 'Prisma') {
    limits.push("a nested write that outlasts $transaction's own timeout can be stored in part");
    if (database === 'mysql')
      limits.push('a statement that commits by itself, such as TRUNCATE, is not stopped');
  }
  const hasAdapter = database !== 'mysql' || library.hasMysqlAdapter;
  const advice = hasAdapter
    ? `On a pool, use ${library.adapter}() instead.`
    : 'mysql(pool) has no such limit.';
  warnOnce(
    `@plyware/transaction callback(): ${library.name} owns the connection, so ${limits.join('; ')}. ${advice}`,
  );
}
