import { checkOptions, is } from '@plyware/core/kit';
import { createLink, defineScript, type RedisClient, type RedisOptions, redisRules } from '@plyware/redis';
import type { MaintenanceStore } from './store.js';

export interface RedisStoreOptions extends RedisOptions {}

export interface TurnOnOptions {
  /** Turns the switch off again after this long. Default: it stays on. */
  ttlMs?: number;
}

/** A switch that every process sees. `turnOn` and `turnOff` reject unless Redis confirms the change. */
export interface RedisStore extends MaintenanceStore {
  /** Undefined while Redis is unavailable. */
  isOn(): Promise<boolean | undefined>;
  turnOn(options?: TurnOnOptions): Promise<void>;
  turnOff(): Promise<void>;
}

const READ = defineScript(`return redis.call('EXISTS', KEYS[1])`);
const TURN_ON = defineScript(`return redis.call('SET', KEYS[1], 'on', unpack(ARGV))`);
const TURN_OFF = defineScript(`return redis.call('DEL', KEYS[1])`);

/**
 * Keeps the switch in Redis. It is on while the key `plyware:maintenance:v1:{switch}` exists.
 * @example
 * const store = redisStore(client);
 * const layer = maintenance({ store });
 * await store.turnOn({ ttlMs: 600_000 });
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): RedisStore {
  checkOptions('maintenance redisStore()', options, redisRules);
  const duringOutage = 'Until it is back, the switch stays as it was last seen.';
  const link = createLink({ name: 'maintenance', version: 1, duringOutage }, client, options);
  const keys = [link.key('switch')];

  return {
    isOn: () =>
      link.run(READ, keys).then(
        (count) => Number(count) === 1,
        () => undefined,
      ),
    async turnOn(settings = {}) {
      checkOptions('maintenance turnOn()', settings, { ttlMs: is.integer(1) });
      await link.run(TURN_ON, keys, settings.ttlMs === undefined ? [] : ['PX', settings.ttlMs]);
    },
    async turnOff() {
      await link.run(TURN_OFF, keys);
    },
  };
}
