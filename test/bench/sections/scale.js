import { cpuPerRequest, median, printTable, ratio, withServers } from '../rig.js';

const COMPARISONS = [
  {
    label: '100 to 1,000 connections',
    name: 'plyware',
    sides: [100, 1000].map((connections) => ({ path: '/small', connections })),
  },
  {
    label: 'The same for node:http, no stack',
    name: 'bare',
    sides: [100, 1000].map((connections) => ({ path: '/small', connections })),
  },
  {
    label: '10 to 1,000 routes',
    name: 'plyware',
    sides: [10, 1000].map((routes) => ({ path: `/things${routes - 1}/7`, routes })),
  },
];

/** Whether the cost of a request grows with connections or routes. */
export default async function scale({ node, version, effort }) {
  // Few and long rounds, or opening 1,000 connections would be much of what is measured.
  const longer = effort.isSmoke ? effort : { ...effort, rounds: 3, seconds: 10 };
  const rows = [];
  for (const { label, name, sides } of COMPARISONS) {
    const [few, many] = await withServers(
      node,
      sides.map(({ routes }) => [name, { routes }]),
      (servers) =>
        cpuPerRequest(
          servers.map((server, index) => ({ server, ...sides[index] })),
          longer,
        ),
    );
    rows.push([label, median(few).toFixed(1), median(many).toFixed(1), ratio(many, few).toFixed(2)]);
  }
  printTable(
    `CPU µs per request as the service grows, Node ${version}`,
    ['From few to many', 'Few', 'Many', 'Ratio'],
    rows,
  );
}
