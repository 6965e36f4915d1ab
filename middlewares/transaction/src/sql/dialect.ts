import type { Isolation } from '../base/driver.js';

/** What differs between the databases that are driven statement by statement. */
export interface Dialect<Connection extends PooledConnection, Tx> {
  readonly source: object;
  connect(): Promise<Connection>;
  /** The statements that begin a transaction. */
  begin(isolation: Isolation | undefined): string[];
  /** The error for a statement that a handler may not send, or undefined if it may. */
  checkStatement(sql: string, inTransaction: boolean): Error | undefined;
  /** Whether the database rejected the statement, which leaves the connection in a known state. */
  isStatementError(error: unknown): boolean;
  isConflict(error: unknown): boolean;
  createTx(send: Send<Connection>, savepoint: Savepoint<Tx>): Tx;
}

export type Send<Connection> = <Result>(sql: string, work: Work<Connection, Result>) => Promise<Result>;
export type Work<Connection, Result> = (connection: Connection) => Promise<Result>;
export type Savepoint<Tx> = <Result>(work: (tx: Tx) => Result | PromiseLike<Result>) => Promise<Result>;

/** A connection that is checked out of its pool. */
export interface PooledConnection {
  readonly isLost: boolean;
  /** What has to run before the first statement. */
  prepare?(): Promise<void>;
  control(sql: string): Promise<unknown>;
  /** Resolves to false if the database rolled back instead. */
  commit(): Promise<boolean>;
  /** Whether, after the statement that gave this result, the connection is in a transaction exactly if it should be. */
  hasState(inTransaction: boolean, result: unknown): boolean;
  /** The state of the transaction after one of its statements failed. */
  stateAfter(error: unknown): Promise<'open' | 'rolledBack' | 'unknown'>;
  /** Asks the server, from outside the pool, to stop the running statement. Gives up after `limitMs`. */
  cancel?(limitMs: number): void;
  /** Whether a statement that failed with this error may still start on the server after a cancel has arrived. */
  mayOutlastCancel?(error: unknown): boolean;
  release(): void;
  destroy(): void;
}

/** Rows are as untyped as the database clients leave them. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would force a type argument on every query
export type Untyped = any;
