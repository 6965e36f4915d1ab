import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Clock, HttpRequest } from '@plyware/core';
import { inBackground, resultError } from '@plyware/core/kit';

/** Where a switch is kept. It is read a few times in `refreshMs` at most, not for each request. */
export interface MaintenanceStore {
  /** Undefined, like a failure, leaves the switch as it was last seen. */
  isOn(): boolean | undefined | Promise<boolean | undefined>;
}

/** On while the file exists. It is polled, since watchers miss changes on mounted and network volumes. */
export function fileStore(file: string | URL): MaintenanceStore {
  const path = file instanceof URL ? fileURLToPath(file) : resolve(file);
  return {
    async isOn() {
      try {
        await stat(path);
        return true;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
        throw error;
      }
    },
  };
}

/** How long requests wait for a store that does not answer. */
const MAX_WAIT_MS = 1000;
/** How long a read may hang before another is started. */
const ABANDON_MS = 60_000;

/**
 * Caches a store's switch for `refreshMs`. After half that time a request starts a refresh in the background, so
 * under steady traffic no request waits, and without traffic nothing runs.
 */
export function cachedSwitch(
  store: MaintenanceStore,
  refreshMs: number,
  clock: Clock,
): (request: HttpRequest) => boolean | Promise<boolean> {
  let isOn = false;
  let readAt = Number.NEGATIVE_INFINITY;
  let isFailing = false;
  let current: { startedAt: number; outcome: Promise<boolean> } | undefined;

  async function readStore(): Promise<boolean | undefined> {
    const answer: unknown = await store.isOn();
    if (answer === undefined || typeof answer === 'boolean') return answer;
    throw resultError('maintenance', 'store.isOn', answer, 'true, false or undefined');
  }

  function refresh(request: HttpRequest, startedAt: number): Promise<boolean> {
    function fail(cause: unknown): void {
      const message = `@plyware/maintenance: the switch cannot be read, and stays ${isOn ? 'on' : 'off'}.`;
      if (!isFailing) request.report(new Error(message, { cause }));
      isFailing = true;
    }

    const outcome = new Promise<boolean>((resolve) => {
      const cancel = clock.after(MAX_WAIT_MS, () => {
        fail(new Error(`There was no answer within ${MAX_WAIT_MS} ms.`));
        resolve(isOn);
      });
      function finish(): void {
        cancel();
        if (current?.outcome === outcome) [current, readAt] = [undefined, startedAt];
        resolve(isOn);
      }
      function accept(answer: boolean | undefined): void {
        if (current?.outcome === outcome) [isOn, isFailing] = [answer ?? isOn, false];
      }
      inBackground(readStore).then(accept, fail).then(finish);
    });
    current = { startedAt, outcome };
    return outcome;
  }

  return function read(request) {
    const now = clock.now();
    const age = now - readAt;
    if (age < refreshMs / 2) return isOn;
    const outcome = current && now - current.startedAt < ABANDON_MS ? current.outcome : refresh(request, now);
    return age < refreshMs ? isOn : outcome;
  };
}
