import { randomUUID } from 'node:crypto';
import type { Clock } from '@plyware/core';
import { inBackground, reportToStderr } from '@plyware/core/kit';
import type { Member } from '../figures/fleet-snapshot.js';
import { parseReport, type Report } from '../figures/report.js';

/** Where processes leave their figures for each other. `redisStore()` makes one. No method may hang. */
export interface StatusStore {
  /** Replaces the text of one process. It is forgotten after `ttlMs`. */
  publish(id: string, text: string, ttlMs: number): Promise<unknown>;
  /** What each living process has published, or undefined during an outage. */
  read(): Promise<readonly Publication[] | undefined>;
  remove(id: string): Promise<unknown>;
}

export interface Publication {
  readonly id: string;
  readonly text: string;
  readonly ageMs: number;
}

/** In multiples of `publishMs`. */
const LATE_AFTER = 3;
const DEAD_AFTER = 10;

/** Publishes this process's report in the background, and reads those of the other processes. */
export class Membership {
  /** Not the name, which may be shared by mistake, or by a container and its replacement. */
  readonly #id = randomUUID();
  readonly #store: StatusStore;
  readonly #publishMs: number;
  readonly #clock: Clock;
  readonly #report: () => Report;
  #cancel: () => void;
  #publishing: Promise<void> | undefined;
  #hasLeft = false;

  constructor(store: StatusStore, publishMs: number, clock: Clock, report: () => Report) {
    this.#store = store;
    this.#publishMs = publishMs;
    this.#clock = clock;
    this.#report = report;
    // Deferred, since `include` may use variables that the user's module defines after calling status().
    this.#cancel = inBackground(() => this.#publishAfter(0));
  }

  /** The other processes, or undefined during an outage. An entry that cannot be parsed is left out. */
  async others(): Promise<Member[] | undefined> {
    return (await this.#store.read())?.flatMap(({ id, text, ageMs }) => {
      const report = id === this.#id ? undefined : parseReport(text);
      return report ? { report, self: false, ageMs, late: ageMs > LATE_AFTER * this.#publishMs } : [];
    });
  }

  async leave(): Promise<void> {
    if (this.#hasLeft) return;
    this.#hasLeft = true;
    this.#cancel();
    await this.#publishing;
    await this.#store.remove(this.#id);
  }

  #publishAfter(ms: number): () => void {
    return this.#clock.after(ms, () => {
      this.#publishing = this.#publish();
    });
  }

  async #publish(): Promise<void> {
    try {
      await this.#store.publish(this.#id, JSON.stringify(this.#report()), DEAD_AFTER * this.#publishMs);
    } catch (error) {
      reportToStderr(error);
    }
    if (!this.#hasLeft) this.#cancel = this.#publishAfter(this.#publishMs);
  }
}
