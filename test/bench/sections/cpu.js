import { writeFile } from 'node:fs/promises';
import { drawChart } from '../chart.js';
import { cpuPerRequest, here, median, printTable, ratio, withServers } from '../rig.js';
import { BROWSER_ENCODINGS, LABELS, SERVERS } from '../service.js';
import { verify } from '../verify.js';

const CASES = [
  ...Object.entries(LABELS).map(([path, label]) => ({ path, label })),
  {
    path: '/fresh',
    label: "7 KB JSON, different, a browser's Accept-Encoding",
    headers: { 'accept-encoding': BROWSER_ENCODINGS },
  },
];

/** CPU time per request, with all servers running at once. */
export default async function cpu({ node, version, effort, chart }) {
  const names = Object.keys(SERVERS);
  const [ours, fastify] = ['plyware', 'fastify'].map((name) => names.indexOf(name));
  const results = await withServers(
    node,
    names.map((name) => [name]),
    async (servers) => {
      const all = [];
      for (const { path, label, headers } of CASES) {
        const bodies = await Promise.all(servers.map((server) => verify(server, path, headers)));
        all.push({
          label,
          bodies,
          costs: await cpuPerRequest(
            servers.map((server) => ({ server, path, headers })),
            effort,
          ),
        });
      }
      return all;
    },
  );

  const body = ({ bytes, coding }) => `${bytes}${coding ? ` ${coding}` : ''}`;
  printTable(
    `CPU µs per request, Node ${version}`,
    ['Answer', ...Object.values(SERVERS), 'Fastify ÷ Plyware', 'Body bytes: Plyware, Fastify'],
    results.map(({ label, costs, bodies }) => [
      label,
      ...costs.map((rounds) => median(rounds).toFixed(1)),
      `**${ratio(costs[fastify], costs[ours]).toFixed(2)}**`,
      `${body(bodies[ours])}, ${body(bodies[fastify])}`,
    ]),
  );
  if (chart) {
    const groups = results.slice(0, 3).map(({ label, costs }) => ({ label, values: costs.map(median) }));
    await writeFile(
      here('../../docs/performance.svg'),
      drawChart(`CPU µs per request on Node ${version} (less is better)`, Object.values(SERVERS), groups),
    );
  }
}
