import type { Isolation, Settings } from '../base/driver.js';

/** What differs between the databases that are driven statement by statement. */
export interface Dialect<Connection extends PooledConnection, Tx> {
  readonly source: object;
  /** Whether its connections' `begin` applies `Settings.variables`. */
  readonly takesSettings?: boolean;
  connect(settings: Settings): Promise<Connection>;
  /** The statements that begin a transaction, for connections that have no `begin` of their own. */
  begin?(isolation: Isolation | undefined, isReadOnly?: boolean): string[];
  /** The error for a statement that a handler may not send, or undefined if it may. */
  checkStatement(sql: string, inTransaction: boolean): Error | undefined;
  /** Whether the database rejected the statement, which leaves the connection in a known state. */
  isStatementError(error: unknown): boolean;
  isConflict(error: unknown): boolean;
  createTx(send: Send<Connection>, savepoint: Savepoint<Tx>, atCommit?: AtCommit<Connection>): Tx;
}

/** `isStream` marks a statement that lasts for as long as its caller reads or writes. */
export type Send<Connection> = <Result>(
  sql: string,
  work: Work<Connection, Result>,
  isStream?: boolean,
) => Promise<Result>;
/** Calls back just before the commit, unless the caller's savepoint is undone by then. */
export type AtCommit<Connection> = (callback: (connection: Connection) => void) => void;
export type Work<Connection, Result> = (connection: Connection) => Promise<Result>;
export type Savepoint<Tx> = <Result>(work: (tx: Tx) => Result | PromiseLike<Result>) => Promise<Result>;

/** A connection that is checked out of its pool. */
export interface PooledConnection {
  readonly isLost: boolean;
  /** False when it is certain that there is no statement to cancel. */
  readonly mayBeRunning?: boolean;
  /** What has to run before the first statement. */
  prepare?(): Promise<void>;
  /**
   * Begins a transaction and starts its first statement, which saves a round trip.
   * @param isRequest False for a transaction that only carries the settings of a single statement.
   */
  begin?<Result>(first: () => Promise<Result>, isRequest: boolean): Beginning<Result>;
  control(sql: string): Promise<unknown>;
  /** Resolves to false if the database rolled back instead. */
  commit(): Promise<boolean>;
  /** After a COMMIT that got no answer, asks on another connection whether it took effect. Never rejects. */
  findOutcome?(): Promise<boolean | undefined>;
  /** Whether, after the statement that gave this result, the connection is in a transaction exactly if it should be. */
  hasState(inTransaction: boolean, result: unknown): boolean;
  /** The state of the transaction after one of its statements failed. */
  stateAfter(error: unknown): Promise<'open' | 'rolledBack' | 'unknown'>;
  /** Asks the server, from outside the pool, to stop the running statement. Gives up after `limitMs`. */
  cancel?(limitMs: number): void;
  /** Whether a statement that failed with this error may still start on the server after a cancel has arrived. */
  mayOutlastCancel?(error: unknown): boolean;
  /** If the client has stopped waiting for a statement that the server still has, a promise of the server's answer. */
  lateAnswer?(): Promise<unknown> | undefined;
  release(): void;
  destroy(): void;
}

export interface Beginning<Result> {
  /** Settles when the server has answered BEGIN, which may be long before the statement ends. */
  readonly begun: Promise<void>;
  readonly result: Promise<Result>;
}

/** Rows are as untyped as the database clients leave them. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would force a type argument on every query
export type Untyped = any;
