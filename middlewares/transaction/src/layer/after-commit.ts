import type { HttpRequest } from '@plyware/core';
import { callSafely, describe } from '@plyware/core/kit';
import type { LevelState } from '../base/driver.js';

/** The callbacks that wait for one commit. */
export class AfterCommit {
  readonly #request: HttpRequest;
  #waiting: [callback: () => unknown, level: LevelState | undefined][] = [];
  #isCommitted = false;

  constructor(request: HttpRequest) {
    this.#request = request;
  }

  add(callback: () => unknown, level?: LevelState): void {
    if (typeof callback !== 'function') {
      throw new TypeError(`afterCommit() needs a function to call later, not ${describe(callback)}.`);
    }
    this.#waiting.push([callback, level]);
    if (this.#isCommitted) this.run();
  }

  run(): void {
    const due = this.#waiting;
    this.#waiting = [];
    this.#isCommitted = true;
    for (const [callback, level] of due) {
      if (!level?.isUndone) callSafely(callback, (error) => this.#request.report(error));
    }
  }
}
