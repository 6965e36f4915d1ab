import type { Clock } from '@plyware/core';
import { is, type Rule } from '@plyware/core/kit';

/** From the weakest to the strictest. */
export const ISOLATIONS = ['read committed', 'repeatable read', 'serializable'] as const;

export type Isolation = (typeof ISOLATIONS)[number];

/** What `postgres`, `mysql`, `sqlite` and `callback` return. Its members are internal to this package. */
export interface Driver<Tx> {
  /** The pool or database. Drivers with the same source share transactions. */
  readonly source: object;
  /** Whether a transaction holds a connection from its start, and not from its first query. */
  readonly isEager: boolean;
  /** Whether it applies `Settings.variables`. */
  readonly takesSettings?: boolean;
  begin(settings: Settings, report: Report): DriverTransaction<Tx>;
  direct(settings: Settings, report: Report): Direct<Tx>;
}

export const isDriver: Rule = is.withMethods(
  'a driver: postgres(pool), mysql(pool), sqlite(db) or callback({ run, direct })',
  'begin',
  'direct',
);

export interface Settings {
  readonly isolation: Isolation | undefined;
  /** Set only by an adapter, for a library's transaction that is not a savepoint. */
  readonly isReadOnly?: boolean;
  readonly acquireTimeoutMs: number;
  readonly commitTimeoutMs: number;
  readonly clock: Clock;
  /** What the option `settings` gave for this request. */
  readonly variables?: readonly (readonly [name: string, value: string])[] | undefined;
}

export type Report = (error: unknown) => void;

/** One transaction. It ends with `commit` that succeeds, or else with `rollback`. */
export interface DriverTransaction<Tx> {
  /** Set when something may have been stored without the commit being confirmed. */
  readonly unknownOutcome: Error | undefined;
  open(): Handle<Tx> | Promise<Handle<Tx>>;
  /** True if `drain` has nothing to wait for, and so needs no timer. */
  readonly isIdle?: boolean;
  /** Waits for queries that are under way and refuses later ones. Rejects if the work must not be committed. */
  drain(): Promise<void>;
  /** Resolves only if the work is stored. */
  commit(): Promise<void>;
  /** Refuses queries from this moment. Never rejects, and can be called again. */
  rollback(cause: unknown): Promise<void>;
  /** Whether another try could succeed, given the error that this one ended with. */
  hasConflict(error: unknown): boolean;
}

/** A transaction, or a savepoint in it. */
export interface Handle<Tx> {
  readonly tx: Tx;
  /** Runs work in a savepoint, which is undone if the work rejects. `settings` is for a stand-in that begins a transaction. */
  nest<Result>(work: (inner: Handle<Tx>) => Promise<Result>, settings?: Settings): Promise<Result>;
  /** The savepoint that the caller is in. */
  currentLevel(): LevelState;
  /** Calls the handler in a library's own async context. */
  enter?<Result>(work: () => Result): Result;
}

export interface LevelState {
  readonly isUndone: boolean;
  /** Set once the transaction takes no more queries because it is being committed. */
  readonly isSealed?: boolean;
}

/** Queries with no transaction. */
export interface Direct<Tx> {
  readonly tx: Tx;
  /** Refuses later queries. */
  end(): void;
  /** Also cancels those that are under way. */
  abort(cause: unknown): void;
}
