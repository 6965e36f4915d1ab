import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { callSafely, systemClock } from '@plyware/core/kit';
import { ignore } from '../../base/waits.js';
import type { Link, Untyped } from '../../sql/dialect.js';
import { canRollBack, isRefusal } from './errors.js';

type Answer = [result: Untyped, fields: Untyped];
type Method = (query: string | object, values?: unknown) => Promise<Answer>;

/** What is used of a pooled `mysql2` connection. */
export interface MysqlConnection extends EventEmitter {
  readonly config: object;
  readonly stream: Duplex;
  promise(): { query: Method; execute: Method };
  release(): void;
  destroy(): void;
}

/** What is known of a connection over all its uses. */
interface History {
  isLost: boolean;
  /** Its id, and its address as the server sees it. Null on a server that does not tell. */
  identity?: [id: number, host: string] | null;
}

const IN_TRANSACTION = 1;
const PLAIN_ROWS = { rowsAsArray: true, nestTables: false };
const FIND_THREAD = 'SELECT id, host FROM information_schema.processlist WHERE id =';

const histories = new WeakMap<MysqlConnection, History>();

export class MysqlLink implements Link {
  readonly #connection: MysqlConnection;
  readonly #client: ReturnType<MysqlConnection['promise']>;
  readonly #history: History;

  constructor(connection: MysqlConnection) {
    this.#connection = connection;
    this.#client = connection.promise();
    this.#history = histories.get(connection) ?? follow(connection);
  }

  get isLost(): boolean {
    return this.#history.isLost;
  }

  async prepare(): Promise<void> {
    if (this.#history.identity !== undefined) return;
    try {
      const [[row]] = await this.run('query', { sql: `${FIND_THREAD} CONNECTION_ID()`, ...PLAIN_ROWS });
      this.#history.identity = row ? [Number(row[0]), String(row[1])] : null;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.#history.identity = null;
    }
  }

  async run(method: 'query' | 'execute', query: string | object, values?: unknown): Promise<Answer> {
    return this.#client[method](query, values);
  }

  control(sql: string): Promise<Answer> {
    return this.run('query', sql);
  }

  async commit(): Promise<boolean> {
    await this.control('COMMIT');
    return true;
  }

  isStill(inTransaction: boolean, answer: unknown): boolean {
    return headersOf(answer as Answer).every(
      ({ serverStatus }) => Boolean(serverStatus & IN_TRANSACTION) === inTransaction,
    );
  }

  async stateAfter(error: unknown): Promise<'open' | 'rolledBack' | 'unknown'> {
    // An error carries no status flags, so a statement that does nothing fetches them.
    if (this.isStill(true, await this.control('DO 0'))) return 'open';
    return canRollBack(error) ? 'rolledBack' : 'unknown';
  }

  cancel(limitMs: number): void {
    const { identity } = this.#history;
    // A Unix socket has no port to know the connection by, so one that is lost may be another's by now.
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

function follow(connection: MysqlConnection): History {
  const history: History = { isLost: false };
  const lose = (): void => {
    history.isLost = true;
  };
  // The pool listens for the first error only, and a second would end the process.
  connection.on('error', lose).on('end', lose);
  histories.set(connection, history);
  return history;
}

/** A write gives one header, a read gives none, and a procedure or several statements give a list of both kinds. */
function headersOf([result, fields]: Answer): { serverStatus: number }[] {
  if (!Array.isArray(result)) return [result];
  const isList = !fields || fields[0] === undefined || Array.isArray(fields[0]);
  return isList ? result.filter((part) => !Array.isArray(part)) : [];
}

/** Ends a connection from one outside the pool. After a restart or on another node, its id alone is someone else's. */
async function kill(target: MysqlConnection, [id, host]: [number, string], limitMs: number): Promise<void> {
  const Connection = target.constructor as new (pool: null, options: { config: object }) => MysqlConnection;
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

function close(connection: MysqlConnection): void {
  connection.destroy();
  // That only half-closes the socket, and a dead link never closes the other half.
  connection.stream.destroy();
}
