import { load, median, printTable, withServers } from '../rig.js';
import { LABELS, SERVERS } from '../service.js';
import { verify } from '../verify.js';

/** Throughput, p99 and peak memory, with one server under load at a time. */
export default async function alone({ node, version, effort }) {
  const specs = Object.keys(SERVERS).map((name) => [name]);
  const rows = Object.values(SERVERS).map((label) => [label]);
  await withServers(node, specs, async (servers) => {
    for (const path of Object.keys(LABELS)) {
      for (const [index, runs] of (await takeTurns(servers, path, effort)).entries()) {
        const [perSecond, p99Ms] = ['perSecond', 'p99Ms'].map((name) => median(runs.map((run) => run[name])));
        rows[index].push(`${Math.round(perSecond).toLocaleString('en')} (${p99Ms.toFixed(1)} ms)`);
      }
    }
    for (const [index, server] of servers.entries())
      rows[index].push(`${Math.round((await server.ask()).peakMb)} MB`);
  });
  printTable(
    `Requests per second (p99), each server alone, Node ${version}`,
    ['Server', ...Object.values(LABELS), 'Peak memory'],
    rows,
  );
}

/** Short turns, because the machine's speed drifts more than the servers differ. */
async function takeTurns(servers, path, { isSmoke }) {
  const runs = servers.map(() => []);
  for (const server of servers) {
    await verify(server, path);
    if (!isSmoke) await load(server.url + path, { seconds: 2 });
  }
  for (let round = 0; round < (isSmoke ? 1 : 5); round++) {
    for (const [index, { url }] of servers.entries())
      runs[index].push(await load(url + path, { seconds: 1 }));
  }
  return runs;
}
