import type { Isolation } from '../base/driver.js';

/** What differs between the databases that are driven statement by statement. */
export interface Dialect<Connection extends Link, Tx> {
  readonly source: object;
  connect(): Promise<Connection>;
  /** The statements that begin a transaction. */
  begin(isolation: Isolation | undefined): string[];
  /** Why a handler may not send this statement, if it may not. */
  objection(sql: string, inTransaction: boolean): Error | undefined;
  /** Whether the database itself turned the statement down, which leaves the connection in a known state. */
  isRefusal(error: unknown): boolean;
  isConflict(error: unknown): boolean;
  createTx(send: Send<Connection>, savepoint: Savepoint<Tx>): Tx;
}

export type Send<Connection> = <Result>(sql: string, work: Work<Connection, Result>) => Promise<Result>;
export type Work<Connection, Result> = (connection: Connection) => Promise<Result>;
export type Savepoint<Tx> = <Result>(work: (tx: Tx) => Result | PromiseLike<Result>) => Promise<Result>;

/** One connection, out of its pool. */
export interface Link {
  readonly isLost: boolean;
  /** What has to run before the first statement. */
  prepare?(): Promise<void>;
  control(sql: string): Promise<unknown>;
  /** Resolves to false if the database rolled back instead. */
  commit(): Promise<boolean>;
  /** Whether the statement that gave this result left the connection in a transaction, or out of one, as it was. */
  isStill(inTransaction: boolean, result: unknown): boolean;
  /** What a refused statement did to the transaction around it. */
  stateAfter(error: unknown): Promise<'open' | 'rolledBack' | 'unknown'>;
  /** Asks the server, from outside the pool, to stop the running statement. Gives up after `limitMs`. */
  cancel?(limitMs: number): void;
  /** Whether a statement that was given up with this error can still start after a cancel has come and gone. */
  mayOutlastCancel?(error: unknown): boolean;
  release(): void;
  destroy(): void;
}

/** Rows are as untyped as the database clients leave them. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would force a type argument on every query
export type Untyped = any;
