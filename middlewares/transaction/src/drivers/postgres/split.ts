import { endOfComment, leadingWords, refuseControl, skipBlanks } from '../../sql/statements.js';

// PostgreSQL's lexical structure: https://www.postgresql.org/docs/current/sql-syntax-lexical.html
const TOKEN =
  /[;()"']|--[^\r\n]*|\/\*|\$(?:[a-z_\x80-\uffff][\w\x80-\uffff]*)?\$|e'|[a-z_\x80-\uffff][\w$\x80-\uffff]*/gi;
const ESCAPE_OR_QUOTE = /\\.|''?/gs;

/** The error for a text in which any statement would begin or end a transaction or a savepoint. */
export function checkStatements(sql: string): Error | undefined {
  for (const statement of splitStatements(sql)) {
    const error = refuseControl(leadingWords(statement, true));
    if (error) return error;
  }
  return undefined;
}

/** The statements in a text. One that has no more than one comes back as it is. */
export function splitStatements(sql: string): string[] {
  if (!sql.includes(';')) return [sql];
  const statements: string[] = [];
  let start = 0;
  let parentheses = 0;
  /** How many ENDs are due in the body of a function that is written as BEGIN ATOMIC. */
  let blocks = 0;
  let previous = '';

  function cut(end: number): void {
    const statement = sql.slice(start, end);
    if (skipBlanks(statement, 0, true) < statement.length) statements.push(statement);
    start = end + 1;
  }

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(sql); match; match = TOKEN.exec(sql)) {
    const token = match[0].toLowerCase();
    if (token.startsWith('--')) continue;
    if (token === '/*') {
      TOKEN.lastIndex = endOfComment(sql, match.index, true);
      continue;
    }
    if (token === ';' && parentheses <= 0 && blocks === 0) cut(match.index);
    else if (token === '(') parentheses++;
    else if (token === ')') parentheses--;
    else if (token === "e'") TOKEN.lastIndex = endOfEscapeString(sql, TOKEN.lastIndex);
    else if (token === "'" || token === '"' || token[0] === '$')
      TOKEN.lastIndex = endOfQuote(sql, match[0], TOKEN.lastIndex);
    else if (blocks === 0 ? previous === 'begin' && token === 'atomic' : token === 'case') blocks++;
    else if (blocks > 0 && token === 'end') blocks--;
    previous = token;
  }
  cut(sql.length);
  return statements.length > 1 ? statements : [sql];
}

/** A doubled quote needs no rule: it reads as one string that ends and another that begins. */
function endOfQuote(sql: string, quote: string, from: number): number {
  const at = sql.indexOf(quote, from);
  return at < 0 ? sql.length : at + quote.length;
}

function endOfEscapeString(sql: string, from: number): number {
  ESCAPE_OR_QUOTE.lastIndex = from;
  for (let match = ESCAPE_OR_QUOTE.exec(sql); match; match = ESCAPE_OR_QUOTE.exec(sql)) {
    if (match[0] === "'") return ESCAPE_OR_QUOTE.lastIndex;
  }
  return sql.length;
}
