import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LevelOwner } from '../../base/level.js';
import { type Deferred, defer, ignore } from '../../base/promises.js';
import { leadingWords } from '../../sql/statements.js';
import { refuseCommit } from '../mysql/statements.js';
import { isClientTimeout, isConflict } from './errors.js';
import { type OnEnd, type Tap, tapConnection } from './tap.js';

/** Our own statements, which pass while all others are refused. */
export const OWN = {
  probe: 'SELECT 1 AS plyware_probe',
  check: 'SAVEPOINT plyware_check',
  release: 'RELEASE SAVEPOINT plyware_check',
};
const OWN_TEXTS = Object.values(OWN);

const MAY_COMMIT = /^(?:CALL|EXECUTE|COMMIT|END)\b/;
const ROLLBACK = /^ROLLBACK(?! TO)\b/;

/**
 * What a library has under way in one transaction. That is followed on its connection where the library lets that be
 * reached, and otherwise by the calls on `tx`.
 */
export class Traffic implements Tap {
  /** On MySQL, a statement that is queued behind a deadlock would be committed by itself. */
  readonly takesTurns: boolean;
  hadConflict = false;
  /** Whether the handler has sent a statement that can end the transaction, such as a procedure's call. */
  mayHaveCommitted = false;
  /** Whether a statement may be running that nothing here waits for. */
  isUncertain = false;
  /** Set once the library has been asked to commit, so that its own statements pass. */
  isCommitting = false;
  /** Whether the database has confirmed COMMIT. Known only with a tap. */
  isCommitted = false;
  /** Whether the handler has returned, after which it cannot act on an error. */
  hasHandlerReturned = false;
  readonly #owner: LevelOwner;
  readonly #isMysql: boolean;
  #untap: (() => void) | undefined;
  #underWay = 0;
  #arrivals = 0;
  #idle: Deferred<void> | undefined;

  constructor(owner: LevelOwner, isMysql: boolean) {
    this.#owner = owner;
    this.#isMysql = isMysql;
    this.takesTurns = isMysql;
  }

  get isTapped(): boolean {
    return this.#untap !== undefined;
  }

  tap(connection: unknown): void {
    this.#untap = tapConnection(connection, this);
  }

  untap(): void {
    this.#untap?.();
  }

  onStatement(sql: string): OnEnd {
    this.#arrivals++;
    const words = leadingWords(sql);
    if (ROLLBACK.test(words)) return this.#onRollback();
    if (this.isCommitting) return words.startsWith('COMMIT') ? this.#onCommit() : ignore;
    const refusal = OWN_TEXTS.includes(sql) ? undefined : (this.#owner.refusal() ?? this.#refuseCommit(sql));
    if (refusal) throw refusal;
    this.mayHaveCommitted ||= MAY_COMMIT.test(words);

    this.#underWay++;
    return (end) => {
      if (typeof end === 'object') this.#onFailure(end.error);
      this.#leave();
    };
  }

  /** Counts a call on `tx` until it settles. */
  follow(call: PromiseLike<unknown>): void {
    this.#arrivals++;
    this.#underWay++;
    call.then(
      () => this.#leave(),
      (error) => {
        this.#onFailure(error);
        this.#leave();
      },
    );
  }

  /** Resolves when nothing is under way, and a turn of the event loop has brought nothing new. */
  async settled(): Promise<void> {
    let seen = 0;
    while (this.#underWay > 0 || seen !== this.#arrivals) {
      if (this.#underWay > 0) {
        this.#idle ??= defer();
        await this.#idle.promise;
      }
      seen = this.#arrivals;
      await nextTurn();
    }
  }

  #leave(): void {
    if (--this.#underWay > 0) return;
    this.#idle?.resolve();
    this.#idle = undefined;
  }

  #refuseCommit(sql: string): Error | undefined {
    const error = this.#isMysql ? refuseCommit(sql) : undefined;
    if (error) this.#owner.abandon(error);
    return error;
  }

  #onFailure(error: unknown): void {
    this.isUncertain ||= isClientTimeout(error);
    this.hadConflict ||= isConflict(error);
    // PostgreSQL fails the whole transaction by itself. MySQL goes on, and after a deadlock without a transaction.
    if (this.#isMysql && (this.hasHandlerReturned || isConflict(error))) this.#owner.abandon(error);
  }

  /** The connection may be another request's as soon as ROLLBACK or COMMIT has been answered. */
  #onRollback(): OnEnd {
    this.untap();
    return ignore;
  }

  #onCommit(): OnEnd {
    this.untap();
    return (end) => {
      this.isCommitted = end === 'answered';
    };
  }
}
