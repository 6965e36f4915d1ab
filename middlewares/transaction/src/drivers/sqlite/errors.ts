/** Other code has sent COMMIT or ROLLBACK on the shared connection, and there is no telling which. */
export class EndedElsewhere extends Error {}

export function isBusy(error: unknown): boolean {
  return hasCode(error, 'SQLITE_BUSY', 5);
}

export function isStatementError(error: unknown): boolean {
  return !(error instanceof EndedElsewhere || hasCode(error, 'SQLITE_IOERR', 10));
}

/** better-sqlite3 gives the result code by name, and node:sqlite as a number whose low byte is the primary code. */
function hasCode(error: unknown, name: string, number: number): boolean {
  const { code, errcode } = Object(error);
  return String(code).startsWith(name) || (errcode & 0xff) === number;
}
