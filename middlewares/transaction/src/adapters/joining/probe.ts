import { AsyncLocalStorage } from 'node:async_hooks';
import { ignore } from '../../base/promises.js';

/** Checks, at set-up, that a library uses a pool's stand-in. */
export class Probe {
  readonly #running = new Set<AsyncLocalStorage<{ isReached: boolean }>>();

  /** Whether a query asks the stand-in for a connection. It gets none, so that set-up needs no database. */
  async reaches(query: () => PromiseLike<unknown>): Promise<boolean> {
    const result = { isReached: false };
    const storage = new AsyncLocalStorage<typeof result>();
    this.#running.add(storage);
    await storage.run(result, async () => await query()).catch(ignore);
    this.#running.delete(storage);
    storage.disable();
    return result.isReached;
  }

  /** To be called before a query goes to the pool. Throws if it is that of `reaches`. */
  intercept(): void {
    for (const storage of this.#running) {
      const result = storage.getStore();
      if (!result) continue;
      result.isReached = true;
      throw new Error(
        'This query only checks, at set-up, that the client uses the pool of @plyware/transaction.',
      );
    }
  }
}
