import { eventually } from './async.js';

/**
 * Keeps two requests under way to each loopback URL until `stop()`, or `maxRequests` in all, or the test's end.
 * `statuses` counts the answers. A request that got none counts as "failed".
 */
export function startLoad(t, urls, maxRequests = 50_000) {
  const statuses = {};
  let sent = 0;
  let isStopped = false;

  async function lane(url, progress) {
    while (!isStopped && sent++ < maxRequests) {
      const status = await fetch(url, { signal: AbortSignal.timeout(30_000) })
        .then((response) => response.arrayBuffer().then(() => response.status))
        .catch(() => 'failed');
      statuses[status] = (statuses[status] ?? 0) + 1;
      progress.answers++;
    }
  }
  const progress = urls.map(() => ({ answers: 0 }));
  const lanes = urls.flatMap((url, at) => [lane(url, progress[at]), lane(url, progress[at])]);

  async function stop() {
    isStopped = true;
    await Promise.all(lanes);
    return statuses;
  }
  t.teardown(stop);

  /** Waits until every URL has given `count` more answers. */
  function more(count) {
    const targets = progress.map(({ answers }) => answers + count);
    return eventually(() => progress.every(({ answers }, at) => answers >= targets[at]));
  }
  return { statuses, more, stop };
}
