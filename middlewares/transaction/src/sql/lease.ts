import { systemClock } from '@plyware/core/kit';
import type { Report, Settings } from '../base/driver.js';
import { tooLate, unavailable } from '../base/failures.js';
import { abandon, checkBacklog, ignore, Overdue, within } from '../base/waits.js';
import type { Dialect, Link, Work } from './dialect.js';

type Source<Connection extends Link> = Pick<Dialect<Connection, unknown>, 'source' | 'connect' | 'isRefusal'>;

const GRACE_MS = 50;
const FIRST_RECANCEL_MS = 100;

/**
 * One use of a connection, for one statement at a time. The connection goes back exactly once, and only if its
 * state is known. One that a cancel was sent for is always destroyed, so a late cancel has nothing to hit.
 */
export class Lease<Connection extends Link> {
  readonly #dialect: Source<Connection>;
  readonly #settings: Settings;
  #link: Connection | undefined;
  #arrival: Promise<unknown> | undefined;
  #running: Promise<unknown> | undefined;
  /** A statement failed without the database's word, so it may be running still. */
  #adrift: { error: unknown } | undefined;
  #refusal: (() => Error) | undefined;
  #interrupt: ((error: Error) => void) | undefined;

  constructor(dialect: Source<Connection>, settings: Settings) {
    this.#dialect = dialect;
    this.#settings = settings;
  }

  get isSound(): boolean {
    return this.#link?.isLost === false && !this.#adrift;
  }

  /** Gets the connection and sends the opening statements. Any failure is a 503: nothing has been done yet. */
  async open(statements: string[], report: Report): Promise<Connection> {
    try {
      checkBacklog(this.#dialect.source);
      return await within(this.#connect(statements), this.#settings, 'acquireTimeoutMs', 'a connection');
    } catch (error) {
      if (this.#arrival) abandon(this.#dialect.source, this.#arrival);
      if (this.#refusal) throw error;
      if (!(error instanceof Overdue)) report(error);
      this.destroy();
      throw unavailable(error);
    }
  }

  async send<Result>(work: Work<Connection, Result>): Promise<Result> {
    if (this.#refusal || !this.#link) throw (this.#refusal ?? tooLate)();
    const running = work(this.#link);
    this.#running = running;
    try {
      return await this.#wait(running);
    } catch (error) {
      if (!this.#dialect.isRefusal(error)) this.#adrift = { error };
      throw error;
    } finally {
      this.#running = undefined;
    }
  }

  /** Gives back a connection that is in no transaction. */
  release(): void {
    if (this.isSound) this.#take(tooLate)?.release();
    else this.destroy();
  }

  destroy(): void {
    const link = this.#take(tooLate);
    if (link && (this.#running || this.#adrift)) {
      const stopRepeating = this.#keepCancelling(link);
      if (!link.mayOutlastCancel?.(this.#adrift?.error)) stopRepeating();
    }
    link?.destroy();
  }

  /** Stops whatever is under way, which rejects with `refusal()`, and undoes the transaction if there is one. */
  async abort(refusal: () => Error): Promise<void> {
    const running = this.#running;
    if (!running && this.#link && !this.isSound) return this.destroy();
    const link = this.#take(refusal);
    this.#interrupt?.(refusal());
    if (!link) return;
    if (running && !(await this.#endsSoon(link, running))) return this.#cancel(link, running);
    try {
      await within(link.control('ROLLBACK'), this.#settings, 'commitTimeoutMs', 'ROLLBACK');
    } catch {
      return link.destroy();
    }
    link.release();
  }

  async #connect(statements: string[]): Promise<Connection> {
    const arrival = this.#dialect.connect().then((link) => {
      if (this.#refusal) link.release();
      else this.#link = link;
      return link;
    });
    this.#arrival = arrival;
    const link = await this.#wait(arrival);
    if (link.prepare) await this.send(async () => link.prepare?.());
    for (const sql of statements) await this.send(() => link.control(sql));
    return link;
  }

  /**
   * Whether the statement ends by itself in a moment, in a known state. A cancel costs the server two new
   * connections, and doing that for each quick statement would make an overload feed itself.
   */
  #endsSoon(link: Connection, running: Promise<unknown>): Promise<boolean> {
    return new Promise((resolve) => {
      const stopTimer = systemClock.after(GRACE_MS, () => resolve(false));
      running.finally(stopTimer).then(
        () => resolve(!link.isLost),
        (error) => resolve(this.#dialect.isRefusal(error)),
      );
    });
  }

  async #cancel(link: Connection, running: Promise<unknown>): Promise<void> {
    const stopRepeating = this.#keepCancelling(link);
    try {
      await within(running, this.#settings, 'commitTimeoutMs', 'a cancelled statement');
      stopRepeating();
    } catch (error) {
      if (!link.mayOutlastCancel?.(error)) stopRepeating();
    }
    link.destroy();
  }

  /**
   * A closed socket does not stop a statement, and a cancel that overtakes the statement is ignored. So it is
   * repeated, with growing pauses, until the returned function is called or `commitTimeoutMs` is over.
   */
  #keepCancelling(link: Connection): () => void {
    const { clock, commitTimeoutMs } = this.#settings;
    let stop = ignore;
    function cancel(pauseMs: number, leftMs: number): void {
      link.cancel?.(commitTimeoutMs);
      if (pauseMs < leftMs) stop = clock.after(pauseMs, () => cancel(pauseMs * 2, leftMs - pauseMs));
    }
    cancel(FIRST_RECANCEL_MS, commitTimeoutMs);
    return () => stop();
  }

  #take(refusal: () => Error): Connection | undefined {
    const link = this.#link;
    this.#link = undefined;
    this.#refusal ??= refusal;
    return link;
  }

  async #wait<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await new Promise((resolve, reject) => {
        this.#interrupt = reject;
        work.then(resolve, reject);
      });
    } finally {
      this.#interrupt = undefined;
    }
  }
}
