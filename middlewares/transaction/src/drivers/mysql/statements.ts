import { controlNotAllowed } from '../../base/failures.js';
import { leadingWords, refuseControl } from '../../sql/statements.js';

/** The statements that commit the open transaction before they run. */
const COMMITS =
  /^(?:ALTER|ANALYZE|CACHE|CHECK|FLUSH|GRANT|(?:UN)?INSTALL|LOCK|OPTIMIZE|RENAME|REPAIR|RESET|REVOKE|TRUNCATE|SET PASSWORD|(?:CREATE|DROP)(?! TEMPORARY| PREPARE))\b/;
const ENDS_TRANSACTION = /^(?:BEGIN|START|COMMIT|XA)\b/;

/** A semicolon, or the start of something in which a semicolon is only text. */
const MARK = /[;'"`#]|--(?=\s)|\/\*(?!M?!)/g;
/** MySQL runs what is in a comment that starts like this. */
const EXECUTABLE_COMMENT = /\/\*M?!\d*/g;

/** The error for a text that a handler may not send through `mysql(pool)`. */
export function checkStatement(sql: string, inTransaction: boolean): Error | undefined {
  // Without a transaction, the connection's state after the text tells enough.
  if (!inTransaction) return refuseControl(leadingWords(sql));
  // END closes a compound statement in MariaDB.
  return findRefusal(sql, (words) => (words.startsWith('END') ? undefined : refuseControl(words)));
}

/** The error for a text that would commit. A library's savepoints pass. */
export function refuseCommit(sql: string): Error | undefined {
  return findRefusal(sql, (words) => (ENDS_TRANSACTION.test(words) ? controlNotAllowed(words) : undefined));
}

function findRefusal(sql: string, refuse: (words: string) => Error | undefined): Error | undefined {
  for (const statement of statementsOf(sql)) {
    const words = leadingWords(statement.replace(EXECUTABLE_COMMENT, ' '));
    const error = COMMITS.test(words)
      ? new Error(`${words} is not allowed on tx: MySQL would commit the transaction first. Use the pool.`)
      : refuse(words);
    if (error) return error;
  }
  return undefined;
}

/** With `multipleStatements`, the server runs each of these. */
function statementsOf(sql: string): string[] {
  if (!sql.includes(';')) return [sql];
  const statements: string[] = [];
  let start = 0;
  MARK.lastIndex = 0;
  for (let mark = MARK.exec(sql); mark; mark = MARK.exec(sql)) {
    if (mark[0] === ';') {
      statements.push(sql.slice(start, mark.index));
      start = MARK.lastIndex;
    } else {
      MARK.lastIndex = endOf(mark[0], sql, MARK.lastIndex);
    }
  }
  return [...statements, sql.slice(start)];
}

/** The position after the string, name or comment that `opening` has begun. */
function endOf(opening: string, sql: string, from: number): number {
  const closing = { '#': '\n', '--': '\n', '/*': '*/' }[opening] ?? opening;
  const takesEscapes = opening === "'" || opening === '"';
  for (let at = from; at < sql.length; at++) {
    if (takesEscapes && sql[at] === '\\') at++;
    else if (sql.startsWith(closing, at)) return at + closing.length;
  }
  return sql.length;
}
