// PostgreSQL's error codes: https://www.postgresql.org/docs/current/errcodes-appendix.html

/** Connection faults, shutdowns, system and internal errors, and "statement completion unknown". */
const OUTCOME_UNKNOWN = /^(?:08|57P|58|XX|40003|25P0[34])/;
/**
 * Errors that a connection may give for as long as it lives: a stale or missing prepared statement, a server that has
 * become read-only, a role or a search path that someone left behind, and a backend that is out of memory.
 */
const STICKS = /^(?:0A|25006|26|28|3[DF]|42501|42883|42P0[15]|53|55000)/;
const MAX_CAUSES = 8;

/** Whether the server answered with an ordinary error. After any other, a COMMIT may have taken effect. */
export function isStatementError(error: unknown): boolean {
  const { code, severity } = Object(error);
  // The severity is in the server's language, so the code has to tell as well.
  return isServerError(error) && severity !== 'FATAL' && severity !== 'PANIC' && !OUTCOME_UNKNOWN.test(code);
}

export function spoilsConnection(error: unknown): boolean {
  return isServerError(error) && STICKS.test(error.code);
}

/** A serialization failure or a deadlock, however a library or the handler has wrapped it. */
export function isSerializationConflict(error: unknown): boolean {
  const code = serverErrorIn(error)?.code;
  return code === '40001' || code === '40P01';
}

/** The server's own error in a chain of causes. */
export function serverErrorIn(error: unknown): { code: string } | undefined {
  let current = error;
  for (let depth = 0; current && depth < MAX_CAUSES; depth++) {
    if (isServerError(current)) return current;
    current = Object(current).cause;
  }
  return undefined;
}

/** A socket's "EPIPE" has five characters too, but no severity. */
function isServerError(error: unknown): error is { code: string } {
  const { code, severity } = Object(error);
  return typeof severity === 'string' && typeof code === 'string' && code.length === 5;
}
