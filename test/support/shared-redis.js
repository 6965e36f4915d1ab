import { CLIENTS, hasRedis, startRedis } from './redis.js';

/** One Redis for all the tests of a file. Call it at the top. `clients` then has one of each of `CLIENTS`. */
export function useRedis(test) {
  const clients = [];
  let redis;
  test.before(async () => {
    if (!hasRedis) return;
    redis = await startRedis();
    for (const kind of CLIENTS) clients.push(await redis.connect(kind));
  });
  test.after.always(() => redis?.stop());
  return { clients, command: (...args) => redis.command(...args) };
}
