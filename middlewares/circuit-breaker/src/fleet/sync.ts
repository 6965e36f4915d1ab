import { randomUUID } from 'node:crypto';
import { inBackground, reportToStderr } from '@plyware/core/kit';
import {
  type Circuit,
  CLOSED,
  type Period,
  type Permit,
  type Policy,
  type StateChange,
} from '../local/circuit.js';
import type { Circuits, Fleet } from '../local/circuits.js';
import { type Batch, Outbox } from './outbox.js';
import { noteBreaker } from './redis-store.js';
import type { CircuitBreakerStore, Periods, SyncResult, Trial } from './store.js';

interface TrialActions<Result> {
  run(permit: Permit): Result | Promise<Result>;
  refuse(): Result;
  /** Called if the circuit changed state while the store was asked, so that its new state decides. */
  startOver(): Result | Promise<Result>;
}

const SYNC_MS = 250;
/** Long enough for a held circuit to outlast a deployment that stops every process. */
const IDLE_TTL_MS = 3_600_000;

/**
 * Syncs this process's circuits with the other processes', in the background. The local circuits decide on each
 * request at once, and the store only resolves conflicting changes. So an outage needs no fallback.
 */
export class FleetSync implements Fleet {
  readonly #processId = randomUUID();
  readonly #store: CircuitBreakerStore;
  readonly #circuits: Circuits;
  readonly #policy: Policy;
  readonly #maxKeys: number;
  readonly #onStop: () => void;
  readonly #outbox = new Outbox();
  /** Keys that were refused a trial slot. They do not ask again before the next sync. */
  readonly #denied = new Set<string>();
  /** The store's periods at the last sync, with times on the local clock. */
  #known: Periods = { byKey: new Map(), rest: CLOSED };
  #epoch = '';
  #revision = '';
  /** The store's clock minus the local one. */
  #offsetMs = 0;
  #idCount = 0;
  #isReachable = true;
  #isStopped = false;
  #syncing: Promise<void> | undefined;
  #cancelTimer: (() => void) | undefined;

  constructor(store: CircuitBreakerStore, circuits: Circuits, policy: Policy, maxKeys: number) {
    this.#store = store;
    this.#circuits = circuits;
    this.#policy = policy;
    this.#maxKeys = maxKeys;
    this.#onStop = noteBreaker(store);
    this.#syncNow();
  }

  periodOf(key: string): Period | undefined {
    return this.#outbox.changeOf(key) ?? this.#known.byKey.get(key);
  }

  share({ key, from, to }: StateChange): void {
    const { clock, recoveryMs } = this.#policy;
    const period: Period =
      to === 'open' ? { id: this.#newId(), state: to, until: clock.now() + recoveryMs } : CLOSED;
    const follows = from === 'closed' ? CLOSED.id : this.#periodIdOf(key);
    this.#outbox.change(key, { ...period, follows, isForced: false });
    // In a long outage, a flood of keys would otherwise grow the outbox for ever.
    if (this.#outbox.changeCount > 2 * this.#maxKeys) this.#outbox.keepOnly(new Set(this.#circuits.keys()));
    this.#syncIfReachable();
  }

  /** Passes on an operator's `open()` or `reset()`. With no key it is for every circuit. */
  command(state: 'held' | 'closed', key: string | undefined): void {
    const period: Period = { id: state === 'held' ? this.#newId() : CLOSED.id, state, until: 0 };
    if (key === undefined) {
      this.#outbox.changeAll(period);
      this.#known = { byKey: new Map(), rest: period };
    } else {
      this.#outbox.change(key, { ...period, follows: '', isForced: true });
    }
    this.#syncIfReachable();
  }

  /** Runs a half-open trial if the fleet has a slot for it. No other request ever waits for the store. */
  async runTrial<Result>(
    key: string,
    circuit: Circuit,
    permit: Permit,
    actions: TrialActions<Result>,
  ): Promise<Result> {
    const shared = await this.#claim(key, permit);
    if (shared && circuit.isCurrent(permit)) return actions.run(shared);
    (shared ?? permit).release?.();
    return circuit.isCurrent(permit) ? actions.refuse() : actions.startOver();
  }

  /** Sends what is waiting, if the store answers, and then no more. */
  async stop(): Promise<void> {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#onStop();
    this.#cancelTimer?.();
    await this.#syncing;
    if (this.#isReachable && !this.#outbox.isEmpty) await this.#sync();
  }

  /** Turns a local trial's permit into one for the fleet, or undefined if all of the fleet's slots are taken. */
  async #claim(key: string, permit: Permit): Promise<Permit | undefined> {
    if (!this.#isReachable || this.#isStopped) return permit;
    if (this.#denied.has(key)) return undefined;
    const trial: Trial = { id: this.#newId(), key, periodId: this.#periodIdOf(key) };
    // With no answer the trial runs. Its end is sent all the same, since the claim may yet arrive.
    if ((await this.#store.claim(trial, this.#policy.trials, this.#policy.trialTimeoutMs)) === false) {
      this.#denied.add(key);
      return undefined;
    }
    return {
      phase: permit.phase,
      release: () => {
        permit.release?.();
        this.#endTrial(trial, false);
      },
      onSuccess: () => this.#endTrial(trial, true),
    };
  }

  #endTrial(trial: Trial, hasPassed: boolean): void {
    this.#outbox.endTrial({ ...trial, hasPassed });
    this.#syncIfReachable();
  }

  #syncIfReachable(): void {
    if (this.#isReachable && !this.#isStopped) this.#syncNow();
  }

  #syncNow(): void {
    this.#cancelTimer?.();
    // Not in this tick, so that a failed trial frees its slot and opens the circuit in the same call.
    this.#syncing ??= inBackground(() =>
      Promise.resolve()
        .then(() => this.#sync())
        .catch((error) => {
          reportToStderr(error);
          return false;
        })
        .then((isReachable) => this.#scheduleNext(isReachable)),
    );
  }

  #scheduleNext(isReachable: boolean): void {
    this.#syncing = undefined;
    this.#isReachable = isReachable;
    this.#denied.clear();
    if (this.#isStopped) return;
    if (isReachable && !this.#outbox.isEmpty) this.#syncNow();
    else this.#cancelTimer = this.#policy.clock.after(SYNC_MS, () => this.#syncNow());
  }

  /** Makes one call to the store, and returns whether it answered. */
  async #sync(): Promise<boolean> {
    const { clock, successThreshold, recoveryMs } = this.#policy;
    const batch = this.#outbox.peek();
    const result = await this.#store.sync({
      ...batch,
      // Times are absolute, so that a call which was stuck in an outage cannot open a circuit afresh.
      changes: shiftTimes(batch.changes, this.#offsetMs),
      processId: this.#processId,
      id: this.#newId(),
      epoch: this.#epoch,
      revision: this.#revision,
      successThreshold,
      maxKeys: this.#maxKeys,
      ttlMs: Math.ceil(IDLE_TTL_MS + recoveryMs),
    });
    if (!result) return false;
    this.#offsetMs = result.now - clock.now();
    if (result.epoch === this.#epoch) {
      this.#outbox.confirm(batch);
      this.#applyResult(result, batch);
    } else {
      this.#epoch = result.epoch;
      this.#outbox.restore(this.#known);
      this.#applyResult(result, undefined);
    }
    return true;
  }

  /** Applies the changes that other processes made. A circuit with a local change still to be sent is skipped. */
  #applyResult({ periods, revision }: SyncResult, sent: Batch | undefined): void {
    if (!periods || this.#outbox.changesAll) return;
    const before = this.#known;
    const byKey = shiftTimes(periods.byKey, -this.#offsetMs);
    for (const key of new Set([...this.#circuits.keys(), ...byKey.keys()])) {
      const period = byKey.get(key) ?? periods.rest;
      const expected = sent?.changes.get(key) ?? before.byKey.get(key) ?? before.rest;
      // `onStateChange` may call `open()` or `reset()` during any iteration.
      if (this.#outbox.changesAll) return;
      if (period.id !== expected.id && !this.#outbox.changeOf(key))
        this.#circuits.moveTo(key, period, byKey.has(key));
    }
    if (this.#outbox.changesAll) return;
    this.#circuits.holdsNewKeys = periods.rest.state === 'held';
    this.#known = { byKey, rest: periods.rest };
    this.#revision = revision;
  }

  #periodIdOf(key: string): string {
    return (this.#known.byKey.get(key) ?? this.#known.rest).id;
  }

  #newId(): string {
    return `${this.#processId}:${++this.#idCount}`;
  }
}

/** Converts the end times of periods between the local clock and the store's. */
function shiftTimes<Item extends Period>(periods: ReadonlyMap<string, Item>, ms: number): Map<string, Item> {
  const shift = (period: Item): Item =>
    period.state === 'open' ? { ...period, until: Math.round(period.until + ms) } : period;
  return new Map([...periods].map(([key, period]) => [key, shift(period)]));
}
