import type { Period } from '../local/circuit.js';
import type { Change, Periods, SentPeriod, TrialEnd } from './store.js';

export interface Batch {
  readonly all: SentPeriod | undefined;
  readonly changes: ReadonlyMap<string, Change>;
  readonly trialEnds: readonly TrialEnd[];
}

/** The changes that this process has yet to send to the store. Only the latest change of a circuit is kept. */
export class Outbox {
  readonly #changes = new Map<string, Change>();
  readonly #trialEnds = new Map<string, TrialEnd>();
  #all: SentPeriod | undefined;

  get isEmpty(): boolean {
    return !this.#all && this.#changes.size === 0 && this.#trialEnds.size === 0;
  }

  get changesAll(): boolean {
    return this.#all !== undefined;
  }

  get changeCount(): number {
    return this.#changes.size;
  }

  changeOf(key: string): Change | undefined {
    return this.#changes.get(key);
  }

  change(key: string, change: Change): void {
    this.#changes.set(key, this.#changes.get(key)?.isForced ? { ...change, isForced: true } : change);
  }

  /** Drops the changes of other keys, unless an operator made them. */
  keepOnly(keys: ReadonlySet<string>): void {
    for (const [key, { isForced }] of this.#changes)
      if (!isForced && !keys.has(key)) this.#changes.delete(key);
  }

  changeAll(period: Period): void {
    this.#all = period;
    this.#changes.clear();
  }

  endTrial(end: TrialEnd): void {
    this.#trialEnds.set(end.id, end);
  }

  /** After the store has lost its data, queues its last known contents again. Newer changes take precedence. */
  restore({ byKey, rest }: Periods): void {
    if (this.#all) return;
    if (rest.state === 'held') this.#all = { ...rest, isRestored: true };
    for (const [key, period] of byKey) {
      if (this.#changes.has(key)) continue;
      this.#changes.set(key, { ...period, follows: rest.id, isForced: false, isRestored: true });
    }
    for (const [key, change] of this.#changes) this.#changes.set(key, { ...change, follows: rest.id });
  }

  /** A copy to send. Everything stays here until `confirm`. */
  peek(): Batch {
    return { all: this.#all, changes: new Map(this.#changes), trialEnds: [...this.#trialEnds.values()] };
  }

  /** Removes what was sent, and keeps the changes made since. */
  confirm({ all, changes, trialEnds }: Batch): void {
    if (this.#all === all) this.#all = undefined;
    for (const [key, change] of changes) if (this.#changes.get(key) === change) this.#changes.delete(key);
    for (const end of trialEnds) if (this.#trialEnds.get(end.id) === end) this.#trialEnds.delete(end.id);
  }
}
