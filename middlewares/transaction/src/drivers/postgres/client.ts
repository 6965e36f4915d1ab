// What is used of the `pg` package.
import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import type { Untyped } from '../../sql/dialect.js';

/** A `Pool` of the `pg` package. */
export interface PostgresPool {
  readonly totalCount: number;
  readonly options?: object;
  connect(): Promise<unknown>;
  on(event: 'error' | 'connect', listener: (subject: Untyped) => void): unknown;
}

export interface PostgresResult<Row = Untyped> {
  rows: Row[];
  rowCount: number | null;
  command: string;
  fields: { name: string; dataTypeID: number }[];
}

/** What else pg's `QueryResult` has. */
export interface PostgresResultDetails {
  oid: number;
  fields: {
    name: string;
    tableID: number;
    columnID: number;
    dataTypeID: number;
    dataTypeSize: number;
    dataTypeModifier: number;
    format: string;
  }[];
}

export interface PostgresClient extends EventEmitter {
  readonly host: string;
  readonly port: number;
  readonly processID: number;
  readonly secretKey: number;
  readonly binary?: boolean;
  /** False from a statement's start until the server is ready for the next. */
  readonly readyForQuery?: boolean;
  /** How often the pool has had it back. */
  readonly _poolUseCount?: number;
  /** Absent with pg-native. */
  readonly connection?: ProtocolConnection;
  connect(): Promise<unknown>;
  query(query: string | object, values?: readonly unknown[]): Promise<PostgresResult>;
  getTransactionStatus?(): string | null;
  release(destroy?: boolean): void;
  end(): Promise<void>;
}

export interface ProtocolConnection extends EventEmitter {
  readonly stream: Duplex;
  readonly ssl: unknown;
  readonly sslNegotiation?: string;
  readonly submittedNamedStatements?: Record<string, string>;
  connect(portOrPath: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processID: number, secretKey: number): void;
  sync(): void;
}

/** A client like the given one, with the pool's own TLS settings and `stream` factory, that is no part of the pool. */
export function twinOf(client: PostgresClient, options: object | undefined): PostgresClient {
  return new (client.constructor as new (options: object | undefined) => PostgresClient)(options);
}
