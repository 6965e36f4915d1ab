import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { callSafely, systemClock } from '@plyware/core/kit';
import type { PooledConnection, Untyped } from '../../sql/dialect.js';
import { serverErrorIn } from './errors.js';

export interface PostgresResult<Row = Untyped> {
  rows: Row[];
  rowCount: number | null;
  command: string;
  fields: { name: string; dataTypeID: number }[];
}

/** What is used of a pooled `pg` client. */
export interface PostgresClient extends EventEmitter {
  readonly host: string;
  readonly port: number;
  readonly processID: number;
  readonly secretKey: number;
  /** Absent with pg-native. */
  readonly connection?: ProtocolConnection;
  query(query: string | object, values?: readonly unknown[]): Promise<PostgresResult>;
  getTransactionStatus?(): string | null;
  release(destroy?: boolean): void;
}

interface ProtocolConnection extends EventEmitter {
  readonly stream: Duplex;
  readonly ssl: unknown;
  readonly sslNegotiation?: string;
  connect(portOrPath: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processID: number, secretKey: number): void;
}

export class PostgresConnection implements PooledConnection {
  isLost = false;
  readonly #client: PostgresClient;
  readonly #options: object | undefined;
  readonly #onError = (): void => {
    this.isLost = true;
  };

  constructor(client: PostgresClient, options: object | undefined) {
    this.#client = client;
    this.#options = options;
    // The pool takes its own listener off a client that is checked out.
    client.on('error', this.#onError);
  }

  async query(query: string | object, values?: readonly unknown[]): Promise<PostgresResult> {
    return this.#client.query(query, values);
  }

  control(sql: string): Promise<PostgresResult> {
    return this.query(sql);
  }

  async commit(): Promise<boolean> {
    // After a failed statement, COMMIT raises no error: it rolls back, and only its tag says so.
    return (await this.control('COMMIT')).command === 'COMMIT';
  }

  hasState(inTransaction: boolean): boolean {
    const status = this.#client.getTransactionStatus?.();
    return !status || (status !== 'I') === inTransaction;
  }

  async stateAfter(): Promise<'open'> {
    return 'open';
  }

  cancel(limitMs: number): void {
    if (this.#client.connection) callSafely(() => sendCancelRequest(this.#client, this.#options, limitMs));
  }

  mayOutlastCancel(error: unknown): boolean {
    return serverErrorIn(error) === undefined;
  }

  release(): void {
    this.#client.off('error', this.#onError);
    this.#client.release(this.isLost);
  }

  destroy(): void {
    this.#client.release(true);
    // The pool sends Terminate and waits for the server to close the socket, which never happens on a dead network.
    this.#client.connection?.stream.destroy();
  }
}

/**
 * A CancelRequest needs no login and no free connection slot, only a new socket. That comes from a client which
 * never logs in, so that it has the pool's own TLS settings and `stream` factory.
 */
function sendCancelRequest(client: PostgresClient, options: object | undefined, limitMs: number): void {
  const Client = client.constructor as new (
    options: object | undefined,
  ) => { connection: ProtocolConnection };
  const protocol = new Client(options).connection;
  const close = (): unknown => protocol.stream.destroy();
  const send = (): void => protocol.cancel(client.processID, client.secretKey);

  protocol.on('error', close).on('end', systemClock.after(limitMs, close)).on('sslconnect', send);
  protocol.on('connect', () => {
    if (!protocol.ssl) send();
    else if (protocol.sslNegotiation !== 'direct') protocol.requestSsl();
  });
  if (client.host.startsWith('/')) protocol.connect(`${client.host}/.s.PGSQL.${client.port}`);
  else protocol.connect(client.port, client.host);
}
