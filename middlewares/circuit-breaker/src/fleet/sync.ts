import { randomUUID } from 'node:crypto';
import { reportToStderr } from '@plyware/core/kit';
import {
  type Circuit,
  CLOSED,
  type Permit,
  type Policy,
  type StateChange,
  type Stay,
} from '../local/circuit.js';
import type { Circuits, Fleet } from '../local/circuits.js';
import { type Batch, Outbox } from './outbox.js';
import type { CircuitBreakerStore, Stays, Trial, View } from './store.js';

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
 * Keeps the circuits of this process in step with the fleet's, in the background. The local circuits always run and
 * decide at once; the store settles who was first. So in an outage there is nothing to switch over to.
 */
export class FleetLink implements Fleet {
  readonly #processId = randomUUID();
  readonly #store: CircuitBreakerStore;
  readonly #circuits: Circuits;
  readonly #policy: Policy;
  readonly #maxKeys: number;
  readonly #outbox = new Outbox();
  /** Keys that were refused a trial slot. They do not ask again before the next sync. */
  readonly #denied = new Set<string>();
  /** The store's stays as last seen, with times on the local clock. */
  #known: Stays = { byKey: new Map(), rest: CLOSED };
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
    this.#syncNow();
  }

  stayOf(key: string): Stay | undefined {
    return this.#outbox.changeOf(key) ?? this.#known.byKey.get(key);
  }

  share({ key, from, to }: StateChange): void {
    const { clock, recoveryMs } = this.#policy;
    const stay: Stay =
      to === 'open' ? { id: this.#newId(), state: to, until: clock.now() + recoveryMs } : CLOSED;
    const follows = from === 'closed' ? CLOSED.id : this.#stayIdOf(key);
    this.#outbox.change(key, { ...stay, follows, isForced: false });
    // In a long outage, a flood of keys would otherwise grow the outbox for ever.
    if (this.#outbox.changeCount > 2 * this.#maxKeys) this.#outbox.keepOnly(new Set(this.#circuits.keys()));
    this.#hurry();
  }

  /** Passes on an operator's `open()` or `reset()`. With no key it is for every circuit. */
  command(state: 'held' | 'closed', key: string | undefined): void {
    const stay: Stay = { id: state === 'held' ? this.#newId() : CLOSED.id, state, until: 0 };
    if (key === undefined) {
      this.#outbox.changeAll(stay);
      this.#known = { byKey: new Map(), rest: stay };
    } else {
      this.#outbox.change(key, { ...stay, follows: '', isForced: true });
    }
    this.#hurry();
  }

  /** Runs a half-open trial if the fleet has a slot for it. No other request ever waits for the store. */
  async runTrial<Result>(
    key: string,
    circuit: Circuit,
    permit: Permit,
    actions: TrialActions<Result>,
  ): Promise<Result> {
    const shared = await this.#claim(key, permit);
    if (shared && circuit.honours(permit)) return actions.run(shared);
    (shared ?? permit).release?.();
    return circuit.honours(permit) ? actions.refuse() : actions.startOver();
  }

  /** Sends what is waiting, if the store answers, and then no more. */
  async stop(): Promise<void> {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#cancelTimer?.();
    await this.#syncing;
    if (this.#isReachable && !this.#outbox.isEmpty) await this.#sync();
  }

  /** Turns a local trial's permit into one for the fleet, or undefined if all of the fleet's slots are taken. */
  async #claim(key: string, permit: Permit): Promise<Permit | undefined> {
    if (!this.#isReachable || this.#isStopped) return permit;
    if (this.#denied.has(key)) return undefined;
    const trial: Trial = { id: this.#newId(), key, stayId: this.#stayIdOf(key) };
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
    this.#hurry();
  }

  #hurry(): void {
    if (this.#isReachable && !this.#isStopped) this.#syncNow();
  }

  #syncNow(): void {
    this.#cancelTimer?.();
    // Not in this tick, so that a failed trial frees its slot and opens the circuit in the same call.
    this.#syncing ??= Promise.resolve()
      .then(() => this.#sync())
      .catch((error) => {
        reportToStderr(error);
        return false;
      })
      .then((isReachable) => this.#rest(isReachable));
  }

  #rest(isReachable: boolean): void {
    this.#syncing = undefined;
    this.#isReachable = isReachable;
    this.#denied.clear();
    if (this.#isStopped) return;
    if (isReachable && !this.#outbox.isEmpty) this.#syncNow();
    else this.#cancelTimer = this.#policy.clock.after(SYNC_MS, () => this.#syncNow());
  }

  /** One call to the store. Gives whether it answered. */
  async #sync(): Promise<boolean> {
    const { clock, successThreshold, recoveryMs } = this.#policy;
    const batch = this.#outbox.peek();
    const view = await this.#store.sync({
      ...batch,
      // Times are absolute, so that a call which was stuck in an outage cannot open a circuit afresh.
      changes: shifted(batch.changes, this.#offsetMs),
      processId: this.#processId,
      id: this.#newId(),
      epoch: this.#epoch,
      revision: this.#revision,
      successThreshold,
      maxKeys: this.#maxKeys,
      ttlMs: Math.ceil(IDLE_TTL_MS + recoveryMs),
    });
    if (!view) return false;
    this.#offsetMs = view.now - clock.now();
    if (view.epoch === this.#epoch) {
      this.#outbox.confirm(batch);
      this.#adopt(view, batch);
    } else {
      this.#epoch = view.epoch;
      this.#outbox.restore(this.#known);
      this.#adopt(view, undefined);
    }
    return true;
  }

  /** Moves each circuit whose stay is not the one expected, unless there is newer news of it to send. */
  #adopt({ stays, revision }: View, sent: Batch | undefined): void {
    if (!stays || this.#outbox.changesAll) return;
    const before = this.#known;
    const byKey = shifted(stays.byKey, -this.#offsetMs);
    for (const key of new Set([...this.#circuits.keys(), ...byKey.keys()])) {
      const stay = byKey.get(key) ?? stays.rest;
      const expected = sent?.changes.get(key) ?? before.byKey.get(key) ?? before.rest;
      // An observer may give a command at any turn of this loop.
      if (this.#outbox.changesAll) return;
      if (stay.id !== expected.id && !this.#outbox.changeOf(key))
        this.#circuits.adopt(key, stay, byKey.has(key));
    }
    if (this.#outbox.changesAll) return;
    this.#circuits.holdsNewKeys = stays.rest.state === 'held';
    this.#known = { byKey, rest: stays.rest };
    this.#revision = revision;
  }

  #stayIdOf(key: string): string {
    return (this.#known.byKey.get(key) ?? this.#known.rest).id;
  }

  #newId(): string {
    return `${this.#processId}:${++this.#idCount}`;
  }
}

/** The same stays on another clock. */
function shifted<Item extends Stay>(stays: ReadonlyMap<string, Item>, ms: number): Map<string, Item> {
  const shift = (stay: Item): Item =>
    stay.state === 'open' ? { ...stay, until: Math.round(stay.until + ms) } : stay;
  return new Map([...stays].map(([key, stay]) => [key, shift(stay)]));
}
