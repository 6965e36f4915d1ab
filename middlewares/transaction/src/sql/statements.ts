import { controlNotAllowed } from '../base/failures.js';

const CONTROL = /^(?:BEGIN|START|COMMIT|END|ROLLBACK|ABORT|SAVEPOINT|RELEASE|XA|PREPARE TRANSACTION)\b/;
const WORD = /\w+/y;
const LINE = /[^\r\n]*/y;
const GAP = /[\s;]+/y;

/** The first two words of a statement, in capitals. Only PostgreSQL nests comments. */
export function leadingWords(sql: string, nestsComments = false): string {
  const words: string[] = [];
  for (let at = 0; words.length < 2; ) {
    const start = skipBlanks(sql, at, nestsComments);
    at = endOf(WORD, sql, start);
    if (at === start) break;
    words.push(sql.slice(start, at).toUpperCase());
  }
  return words.join(' ');
}

/** The error for a statement that would begin or end a transaction or a savepoint. */
export function refuseControl(words: string): Error | undefined {
  const control = CONTROL.exec(words);
  return control ? controlNotAllowed(control[0]) : undefined;
}

/** The position of the next thing that is not white space, a semicolon or a comment. */
export function skipBlanks(sql: string, from: number, nestsComments = false): number {
  for (let at = from; ; ) {
    at = endOf(GAP, sql, at);
    if (sql.startsWith('/*', at)) at = endOfComment(sql, at, nestsComments);
    else if (sql.startsWith('--', at) || sql[at] === '#') at = endOf(LINE, sql, at);
    else return at;
  }
}

export function endOfComment(sql: string, start: number, nests: boolean): number {
  let at = start + 2;
  for (let depth = 1; depth > 0 && at < sql.length; ) {
    const step = sql.startsWith('*/', at) ? -1 : Number(nests && sql.startsWith('/*', at));
    depth += step;
    at += step === 0 ? 1 : 2;
  }
  return at;
}

function endOf(pattern: RegExp, sql: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(sql) ? pattern.lastIndex : at;
}
