// What is used of the `postgres` package, version 4.
import type { Untyped } from '../../sql/dialect.js';

export interface Sql {
  (...values: unknown[]): unknown;
  readonly options: {
    readonly path?: string | false;
    readonly ssl?: boolean | string | object;
    readonly sslnegotiation?: string | null;
    /** Opens a socket in the user's own way. */
    readonly socket?: unknown;
  };
  unsafe(text: string, ...rest: unknown[]): Query;
  file(path: string, ...rest: unknown[]): Query;
  batch(queries: unknown[]): Query;
  reserve(): Promise<Sql & { release(): void }>;
}

/** A query does nothing until it is awaited. It then calls its `handler`, which is what decides where it runs. */
export interface Query extends Promise<Untyped> {
  handler(query: Query): void;
  strings: string[];
  /** Whether its handler has been called, which awaiting it then does not do again. */
  executed: boolean;
  readonly text: string;
  readonly settled: boolean;
  /** The queries of a batch. */
  readonly parts?: Query[];
  readonly streaming?: boolean;
  readonly cursorRows?: number;
  /** Set once it is sent. */
  readonly connection?: Connection;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** Rejects the promise, and tells the library nothing. */
  fail(error: unknown): void;
  watch(onValue: undefined, onError: () => void): unknown;
  cancel(): Promise<unknown>;
  signal(signal: AbortSignal): Query;
  raw(): Query;
}

export interface Connection {
  readonly host: string;
  readonly port: number;
  readonly backend: { readonly pid: number; readonly secret: number };
  readonly closed: unknown;
  /** That of the last ReadyForQuery. */
  readonly status: string;
  destroy(error: Error): void;
}
