const DEADLOCK = 1213;
const LOCK_WAIT_TIMEOUT = 1205;
/** MariaDB's serialization failure under snapshot isolation. */
const RECORD_CHANGED = 1020;

/** After these errors the connection is not reused, and a COMMIT may have taken effect. */
const OUTCOME_UNKNOWN = new Set([
  1053, // The server is shutting down.
  1180, // An error during COMMIT.
  1317, // The statement was interrupted.
  1927, // The connection was killed.
  // The server is read-only, as after a failover: a new connection may reach the new primary.
  1290,
  1792,
  1836,
]);

export function isStatementError(error: unknown): boolean {
  const { errno, sqlState, fatal } = Object(error);
  return !fatal && Boolean(sqlState) && !sqlState.startsWith('08') && !OUTCOME_UNKNOWN.has(errno);
}

export function isConflict(error: unknown): boolean {
  const { errno } = Object(error);
  return errno === DEADLOCK || errno === RECORD_CHANGED;
}

/** Whether the server can answer this error by rolling the whole transaction back. */
export function canRollBack(error: unknown): boolean {
  return isConflict(error) || Object(error).errno === LOCK_WAIT_TIMEOUT;
}
