import type { Clock } from '@plyware/core';
import { is, type Rule } from '@plyware/core/kit';

/** The options that every `redisStore(client, options)` has. */
export interface RedisOptions {
  /** Starts every key, to keep apart the services that share one Redis. Default: "plyware:". */
  prefix?: string;
  /** How long to wait for an answer before Redis counts as unavailable. Default: 250. */
  timeoutMs?: number;
  /** Called once when Redis starts to fail. Default: writes to stderr. */
  onOutage?: (error: Error) => unknown;
  /** Called once when Redis works again. Default: writes to stderr, unless `onOutage` is set. */
  onRecovery?: () => unknown;
  /** Times the deadline and the outage. Default: the system's. */
  clock?: Clock;
}

/** For `checkOptions`, to be spread beside a store's own rules. */
export const redisRules: { readonly [Name in keyof RedisOptions]-?: Rule } = {
  prefix: is.matching(
    /^[^{}]*$/,
    'a string without "{" or "}", which would put all keys on one cluster node',
  ),
  timeoutMs: is.positiveMs,
  onOutage: is.function,
  onRecovery: is.function,
  clock: is.clock,
};
