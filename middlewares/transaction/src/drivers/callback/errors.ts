import * as mysql from '../mysql/errors.js';
import * as postgres from '../postgres/errors.js';

const MAX_WRAPPERS = 8;

/** The database's own error, out of whatever a library has wrapped it in, in the shape that pg or mysql2 gives it. */
export function databaseErrorIn(error: unknown): { code?: string; errno?: number } | undefined {
  let current = error;
  for (let depth = 0; current && depth < MAX_WRAPPERS; depth++) {
    const { code, severity, errno, sqlState, originalCode, cause, driverError, original, meta } =
      Object(current);
    if (typeof severity === 'string' && /^\w{5}$/.test(code)) return current;
    if (typeof errno === 'number' && typeof sqlState === 'string') return current;
    if (typeof originalCode === 'string') return fromPrisma(originalCode, current);
    // TypeORM, Sequelize, Prisma and the standard, in that order.
    const inner = driverError ?? original ?? meta?.driverAdapterError ?? cause;
    if (!inner) return fromPrismaEngine(code, meta);
    current = inner;
  }
  return undefined;
}

/** Whether the database answered with an ordinary error, which leaves the connection in a known state. */
export function isStatementError(error: unknown): boolean {
  const found = databaseErrorIn(error);
  return postgres.isStatementError(found) || mysql.isStatementError(found);
}

export function isConflict(error: unknown): boolean {
  const found = databaseErrorIn(error);
  return postgres.isSerializationConflict(found) || mysql.isConflict(found);
}

/** Whether the client stopped waiting for a statement that may still be running, as after pg's `query_timeout`. */
export function isClientTimeout(error: unknown): boolean {
  const { message, cause } = Object(error);
  return !databaseErrorIn(error) && /Query (?:read|inactivity) timeout/.test(`${message} ${cause?.message}`);
}

/** PostgreSQL's codes have five characters, and MySQL's numbers four. */
function fromPrisma(code: string, details: unknown): object | undefined {
  const { severity = 'ERROR', state = 'HY000' } = Object(details);
  if (/^\w{5}$/.test(code)) return { code, severity };
  return /^\d{4}$/.test(code) ? { errno: Number(code), sqlState: state } : undefined;
}

/** Without a driver adapter, Prisma gives the database's code for raw SQL only, and otherwise one of its own. */
function fromPrismaEngine(code: unknown, meta: unknown): object | undefined {
  if (code === 'P2010') return fromPrisma(String(Object(meta).code), meta);
  const state = new Map([
    ['P2002', '23505'],
    ['P2003', '23503'],
    ['P2034', '40001'],
  ]).get(code as string);
  return state ? fromPrisma(state, meta) : undefined;
}
