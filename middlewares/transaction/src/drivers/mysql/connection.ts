import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { callSafely, systemClock } from '@plyware/core/kit';
import { ignore } from '../../base/promises.js';
import type { PooledConnection, Untyped } from '../../sql/dialect.js';
import { canRollBack, isStatementError } from './errors.js';

type QueryResult = [result: Untyped, fields: Untyped];
type Method = (query: string | object, values?: unknown) => Promise<QueryResult>;

/** What is used of a pooled `mysql2` connection. */
export interface Mysql2Connection extends EventEmitter {
  readonly config: object;
  readonly stream: Duplex;
  promise(): { query: Method; execute: Method };
  release(): void;
  destroy(): void;
}

/** What is known of a connection, kept from one checkout to the next. */
interface ConnectionInfo {
  isLost: boolean;
  /** Its id, and its address as the server sees it. Null on a server that does not tell. */
  identity?: [id: number, host: string] | null;
}

const IN_TRANSACTION = 1;
const PLAIN_ROWS = { rowsAsArray: true, nestTables: false };
const FIND_THREAD = 'SELECT id, host FROM information_schema.processlist WHERE id =';

const infos = new WeakMap<Mysql2Connection, ConnectionInfo>();

export class MysqlConnection implements PooledConnection {
  readonly #connection: Mysql2Connection;
  readonly #client: ReturnType<Mysql2Connection['promise']>;
  readonly #info: ConnectionInfo;

  constructor(connection: Mysql2Connection) {
    this.#connection = connection;
    this.#client = connection.promise();
    this.#info = infos.get(connection) ?? track(connection);
  }

  get isLost(): boolean {
    return this.#info.isLost;
  }

  async prepare(): Promise<void> {
    if (this.#info.identity !== undefined) return;
    try {
      const [[row]] = await this.run('query', { sql: `${FIND_THREAD} CONNECTION_ID()`, ...PLAIN_ROWS });
      this.#info.identity = row ? [Number(row[0]), String(row[1])] : null;
    } catch (error) {
      if (!isStatementError(error)) throw error;
      this.#info.identity = null;
    }
  }

  async run(method: 'query' | 'execute', query: string | object, values?: unknown): Promise<QueryResult> {
    return this.#client[method](query, values);
  }

  control(sql: string): Promise<QueryResult> {
    return this.run('query', sql);
  }

  async commit(): Promise<boolean> {
    await this.control('COMMIT');
    return true;
  }

  hasState(inTransaction: boolean, answer: unknown): boolean {
    return headersOf(answer as QueryResult).every(
      ({ serverStatus }) => Boolean(serverStatus & IN_TRANSACTION) === inTransaction,
    );
  }

  async stateAfter(error: unknown): Promise<'open' | 'rolledBack' | 'unknown'> {
    // An error carries no status flags, so a statement that does nothing fetches them.
    if (this.hasState(true, await this.control('DO 0'))) return 'open';
    return canRollBack(error) ? 'rolledBack' : 'unknown';
  }

  cancel(limitMs: number): void {
    const { identity } = this.#info;
    // On a Unix socket there is no port to identify the connection, and a lost one's id may have been reused.
    if (!identity || (this.isLost && !identity[1].includes(':'))) return;
    callSafely(() => kill(this.#connection, identity, limitMs), ignore);
  }

  release(): void {
    this.#connection.release();
  }

  destroy(): void {
    close(this.#connection);
  }
}

function track(connection: Mysql2Connection): ConnectionInfo {
  const info: ConnectionInfo = { isLost: false };
  const lose = (): void => {
    info.isLost = true;
  };
  // The pool listens for the first error only, and a second would end the process.
  connection.on('error', lose).on('end', lose);
  infos.set(connection, info);
  return info;
}

/** A write gives one header, a read gives none, and a procedure or several statements give a list of both kinds. */
function headersOf([result, fields]: QueryResult): { serverStatus: number }[] {
  if (!Array.isArray(result)) return [result];
  const isList = !fields || fields[0] === undefined || Array.isArray(fields[0]);
  return isList ? result.filter((part) => !Array.isArray(part)) : [];
}

/** Kills a connection from a new one. Its address must match too: ids are reused after a restart or failover. */
async function kill(target: Mysql2Connection, [id, host]: [number, string], limitMs: number): Promise<void> {
  const Connection = target.constructor as new (pool: null, options: { config: object }) => Mysql2Connection;
  const killer = new Connection(null, { config: target.config }).on('error', ignore);
  const stopTimer = systemClock.after(limitMs, () => close(killer));
  try {
    const client = killer.promise();
    const [[row]] = await client.query({ sql: `${FIND_THREAD} ${id}`, ...PLAIN_ROWS });
    if (row && String(row[1]) === host) await client.query(`KILL CONNECTION ${id}`);
  } finally {
    stopTimer();
    close(killer);
  }
}

function close(connection: Mysql2Connection): void {
  connection.destroy();
  // `destroy()` only half-closes the socket, and on a dead network the other half never closes.
  connection.stream.destroy();
}
