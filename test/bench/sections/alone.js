import { load, printTable, withServers } from '../rig.js';
import { LABELS, SERVERS } from '../service.js';
import { verify } from '../verify.js';

/** Throughput, p99 and peak memory, with each server alone on its core. */
export default async function alone({ node, version, effort: { seconds, warmSeconds } }) {
  const rows = [];
  for (const [name, label] of Object.entries(SERVERS)) {
    await withServers(node, [[name]], async ([server]) => {
      const cells = [];
      for (const path of Object.keys(LABELS)) {
        await verify(server, path);
        if (warmSeconds > 0) await load(server.url + path, { seconds: 1 });
        const { perSecond, p99Ms } = await load(server.url + path, { seconds });
        cells.push(`${Math.round(perSecond).toLocaleString('en')} (${p99Ms.toFixed(1)} ms)`);
      }
      rows.push([label, ...cells, `${Math.round((await server.ask()).peakMb)} MB`]);
    });
  }
  printTable(
    `Requests per second (p99), each server alone, Node ${version}`,
    ['Server', ...Object.values(LABELS), 'Peak memory'],
    rows,
  );
}
