import type { Clock } from '@plyware/core';
import { callSafely, inBackground, systemClock } from '@plyware/core/kit';
import { driverFor, type RedisClient, type Reply, type Script, toReply } from './client.js';
import { Gate } from './gate.js';
import type { RedisOptions } from './options.js';
import { watchOutages } from './outage.js';

export interface StoreInfo {
  /** The package's short name, for keys and messages: "rate-limit". */
  name: string;
  /** The version of what is stored. Raise it when a release cannot read what an earlier one wrote. */
  version: number;
  /** A sentence for the report of an outage, on what the store does until it ends. */
  duringOutage: string;
}

export interface RunOptions {
  /** Gets the reply of a script that ran although its call had timed out, to undo what it did. */
  onLateReply?: (reply: Reply) => unknown;
}

/** One store's access to Redis: its key names, and script calls with a timeout. */
export interface Link {
  /** `<prefix><name>:v<version>:{<id>}`, then `:<part>`. Keys with one `id` are on one cluster node. */
  key(id: string, part?: string): string;
  /**
   * Runs a script. It rejects if Redis fails or is late, and at once while Redis is known to be unavailable.
   * The failure has been reported by then, so the caller only applies its policy.
   */
  run(
    script: Script,
    keys: readonly string[],
    args?: readonly (string | number)[],
    options?: RunOptions,
  ): Promise<Reply>;
}

const REFRESH_MS = 1000;

/** The store checks `options` first, with `redisRules` and its own. The client stays its owner's to close. */
export function createLink(info: StoreInfo, client: RedisClient, options: RedisOptions = {}): Link {
  const { prefix = 'plyware:', timeoutMs = 250, clock = systemClock } = options;
  const subject = `${info.name} redisStore()`;
  const driver = driverFor(subject, client);
  const gate = new Gate(driver, clock);
  const outages = watchOutages(subject, options, clock);
  const keyStart = `${prefix}${info.name}:v${info.version}:`;
  // A client that is making its first connection gets the deadline to finish it.
  let hasConnected = !driver.isOffline();
  // Made once: an error for each request would cost more than the round trip that is saved.
  const timedOut = explain(`did not answer within ${timeoutMs} ms`);
  let offline: Error | undefined;
  let refreshAt = Number.NEGATIVE_INFINITY;

  function explain(what: string, cause?: unknown): Error {
    const message = `@plyware/${subject}: Redis ${what}. ${info.duringOutage}`;
    return new Error(message, cause === undefined ? undefined : { cause: withoutCommand(cause) });
  }

  function failure(error: Error): Error {
    outages.failed(error);
    if (driver.topology && !driver.isOffline() && clock.now() >= refreshAt) {
      refreshAt = clock.now() + REFRESH_MS;
      // If this fails too, the outage has been reported, and a later failure asks again.
      inBackground(async () => driver.topology?.refresh()).catch(() => {});
    }
    return error;
  }

  function refusal(keys: readonly string[]): Error | undefined {
    if (hasConnected && driver.isOffline()) {
      offline ??= explain('is not connected', driver.lastError());
      return offline;
    }
    offline = undefined;
    return gate.admits(keys) ? undefined : timedOut;
  }

  function send(script: Script, keys: string[], args: string[], { onLateReply }: RunOptions): Promise<Reply> {
    return new Promise((resolve, reject) => {
      let isLate = false;
      const answer = evaluate(script, keys, args, () => isLate);
      const cancel = startDeadline(clock, timeoutMs, () => {
        isLate = true;
        gate.closeUntil(answer, keys);
        reject(failure(driver.isOffline() ? explain('is not connected', driver.lastError()) : timedOut));
      });
      answer.then(
        (reply) => {
          hasConnected = true;
          // Deferred until the gate has opened, since the callback may send a command that undoes this one.
          if (isLate) return queueMicrotask(() => callSafely(() => onLateReply?.(reply)));
          cancel();
          outages.succeeded();
          resolve(reply);
        },
        (error: unknown) => {
          if (isLate) return;
          cancel();
          reject(failure(explain(`failed (${error instanceof Error ? error.message : error})`, error)));
        },
      );
    });
  }

  async function evaluate(
    script: Script,
    keys: string[],
    args: string[],
    isLate: () => boolean,
  ): Promise<Reply> {
    try {
      return toReply(await driver.bySha(script.sha, keys, args));
    } catch (error) {
      // Redis drops its script cache when it restarts. EVAL loads the script again, on the node that has the keys.
      if (isLate() || !(error instanceof Error && error.message.startsWith('NOSCRIPT'))) throw error;
      return toReply(await driver.bySource(script.source, keys, args));
    }
  }

  return {
    key: (id, part) => `${keyStart}{${escapeTag(id)}}${part === undefined ? '' : `:${part}`}`,
    run(script, keys, args = [], runOptions = {}) {
      const error = refusal(keys);
      return error ? Promise.reject(failure(error)) : send(script, [...keys], args.map(String), runOptions);
    },
  };
}

/** Redis Cluster hashes what is between the first braces, unless that is empty. */
function escapeTag(id: string): string {
  return id === '' ? '%' : id.replace(/[%{}]/g, encodeURIComponent);
}

/** ioredis puts a command's arguments on its error, and they may be a password or a session. */
function withoutCommand(error: unknown): unknown {
  return error instanceof Error && 'command' in error ? new Error(error.message) : error;
}

const STEPS = 5;

/**
 * Calls back after `ms`, not counting time in which the event loop was blocked. Returns a function that cancels it.
 * After a stall (a long handler, garbage collection), Node runs timers before it reads sockets, and node-redis may
 * not even have written the command. So the time is counted in steps, of which a stall uses up only one, and sockets
 * are read once more after the last.
 */
function startDeadline(clock: Clock, ms: number, onExpiry: () => void): () => void {
  let stepsLeft = STEPS;
  let cancel = clock.after(ms / STEPS, step);

  function step(): void {
    if (--stepsLeft > 0) {
      cancel = clock.after(ms / STEPS, step);
      return;
    }
    const immediate = setImmediate(onExpiry);
    cancel = () => clearImmediate(immediate);
  }

  return () => cancel();
}
