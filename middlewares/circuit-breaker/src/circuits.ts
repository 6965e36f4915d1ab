import { callSafely } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import {
  type Cause,
  Circuit,
  type CircuitSnapshot,
  type CircuitState,
  type Policy,
  type StateChange,
} from './circuit.js';

/** Plain data, ready for JSON. The counts cover every key and only ever grow. */
export interface CircuitBreakerSnapshot {
  /** Tells this apart from the other things that a status page includes. */
  readonly kind: 'circuitBreaker';
  /** The worst state of any circuit. */
  readonly state: CircuitState;
  readonly successCount: number;
  readonly failureCount: number;
  /** Requests answered with the breaker's own 503. */
  readonly refusedCount: number;
  /** How many times a circuit has opened. */
  readonly openedCount: number;
  readonly circuits: readonly CircuitSnapshot[];
}

type Observer = (change: StateChange) => unknown;

/** All the circuits of one breaker, by key. */
export class Circuits {
  readonly counts = { successCount: 0, failureCount: 0, refusedCount: 0, openedCount: 0 };
  readonly #policy: Policy;
  readonly #observer: Observer | undefined;
  readonly #recent: LRUCache<string, Circuit>;
  /** Circuits that an operator opened by key, which no flood of other keys may push out. */
  readonly #pinned = new Map<string, Circuit>();
  #holdsNewKeys = false;

  constructor(policy: Policy, maxKeys: number, observer: Observer | undefined) {
    this.#policy = policy;
    this.#observer = observer;
    this.#recent = new LRUCache({
      max: maxKeys,
      dispose: (circuit, _key, reason) => reason === 'evict' && circuit.retire(),
    });
  }

  get(key: string): Circuit {
    return this.#recent.get(key) ?? this.#pinned.get(key) ?? this.#create(key);
  }

  open(key: string): void {
    const circuit = this.get(key);
    this.#recent.delete(key);
    this.#pinned.set(key, circuit);
    circuit.hold();
  }

  reset(key: string): void {
    const circuit = this.get(key);
    this.#pinned.delete(key);
    this.#recent.set(key, circuit);
    circuit.close();
  }

  openAll(): void {
    this.#holdsNewKeys = true;
    for (const circuit of this.#all()) circuit.hold();
  }

  resetAll(): void {
    this.#holdsNewKeys = false;
    for (const circuit of [...this.#recent.values()]) circuit.close();
    for (const key of [...this.#pinned.keys()]) this.reset(key);
  }

  snapshot(): CircuitBreakerSnapshot {
    const circuits = this.#all()
      .map((circuit) => circuit.snapshot())
      .sort((a, b) => (a.key < b.key ? -1 : 1));
    return { kind: 'circuitBreaker', state: this.#worstOf(circuits), ...this.counts, circuits };
  }

  /** A copy, since an observer may change the maps while it is walked. */
  #all(): Circuit[] {
    return [...this.#pinned.values(), ...this.#recent.values()];
  }

  #worstOf(circuits: readonly CircuitSnapshot[]): CircuitState {
    if (this.#holdsNewKeys || circuits.some(({ state }) => state === 'open')) return 'open';
    return circuits.some(({ state }) => state === 'half-open') ? 'half-open' : 'closed';
  }

  #create(key: string): Circuit {
    const circuit = new Circuit(key, this.#policy, this.#holdsNewKeys, this.#onChange);
    this.#recent.set(key, circuit);
    return circuit;
  }

  readonly #onChange = (change: StateChange, cause: Cause): void => {
    if (change.to === 'open') this.counts.openedCount++;
    callSafely(() => this.#observer?.(change), cause && ((error) => cause.report(error)));
  };
}
