import type { Clock, HttpRequest } from '@plyware/core';
import { defineScript, type Link } from '@plyware/redis';

export interface LeaseOptions {
  readonly link: Link;
  readonly clock: Clock;
  readonly key: string;
  /** The key's value while this request holds it. */
  readonly token: string;
  readonly leaseMs: number;
  /** When the key is to be forgotten, by `clock`. */
  readonly expiresAt: number;
  readonly request: HttpRequest;
}

export interface Lease {
  /** Leaves `value` in the key, or frees it. If Redis is unavailable, this resolves and goes on trying in the background. */
  end(value?: string): Promise<void>;
}

const RETRY_MS = 250;
const GIVE_UP_MS = 10 * 60_000;

// A key that is gone (Redis restarted, or the lease ran out) and that nobody has taken since is written again.
const WRITE = defineScript(`
local found = redis.call('GET', KEYS[1])
if found and found ~= ARGV[1] then return found == ARGV[2] and 1 or 0 end
if ARGV[2] == '' then redis.call('DEL', KEYS[1]) else redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) end
return 1`);

/** Renews a claim for as long as its handler runs, so that only the keys of a process that has died run out. */
export function holdLease({ link, clock, key, token, leaseMs, expiresAt, request }: LeaseOptions): Lease {
  const msLeft = (): number => Math.ceil(expiresAt - clock.now());
  let isEnded = false;
  let cancel = clock.after(leaseMs / 3, renew);

  /** Whether the key was still this request's, or undefined if Redis is unavailable. */
  function write(value: string, ms: number): Promise<boolean | undefined> {
    return link.run(WRITE, [key], [token, ms > 0 ? value : '', ms]).then(
      (reply) => Number(reply) === 1,
      () => undefined,
    );
  }

  async function renew(): Promise<void> {
    if (msLeft() <= 0) return;
    const isOurs = await write(token, Math.min(leaseMs, msLeft()));
    if (!isEnded && isOurs !== false) cancel = clock.after(isOurs ? leaseMs / 3 : RETRY_MS, renew);
  }

  async function finish(value: string, giveUpAt: number): Promise<void> {
    const isOurs = await write(value, msLeft());
    if (isOurs || msLeft() <= 0) return;
    if (isOurs === undefined && clock.now() < giveUpAt) {
      clock.after(RETRY_MS, () => finish(value, giveUpAt));
    } else if (value !== '') {
      const problem =
        isOurs === false
          ? 'was taken by a retry while its first request ran, so the work may have been done twice'
          : 'could not be saved, so a retry will do the work again';
      request.report(new Error(`@plyware/idempotency redisStore(): the key ${key} ${problem}.`));
    }
  }

  return {
    end(value = '') {
      isEnded = true;
      cancel();
      return finish(value, clock.now() + GIVE_UP_MS);
    },
  };
}
