import { createHash } from 'node:crypto';

export interface Script {
  readonly source: string;
  readonly sha: string;
}

/** What a script returns. Lua's `false` is null, and Redis cuts the fraction off a number. */
export type Reply = string | number | null | readonly Reply[];

/** A Lua script. It must name each key that it touches in KEYS, or it fails on a cluster. */
export function defineScript(source: string): Script {
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

/** Lua that sets `now` to the server's time in whole milliseconds: the one clock that all processes share. */
export const LUA_NOW = `local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;
