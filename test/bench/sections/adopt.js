import { cpuPerRequest, median, printTable, ratio, withServers } from '../rig.js';
import { LABELS } from '../service.js';
import { verify } from '../verify.js';
import { compareWrites, withDatabase } from '../writes.js';

/** What an app pays for taking Plyware in. */
export default async function adopt({ node, version, effort }) {
  const results = [];
  await withServers(
    node,
    [true, false].map((isOurs) => ['adopter', { isOurs }]),
    async (servers) => {
      for (const path of ['/small', '/fresh']) {
        for (const server of servers) await verify(server, path);
        const costs = await cpuPerRequest(
          servers.map((server) => ({ server, path })),
          effort,
        );
        results.push([`Express, ${LABELS[path]}`, costs]);
      }
    },
  );
  await withDatabase(async (database) => {
    for (const orm of ['Prisma', 'Drizzle']) {
      const specs = [true, false].map((isOurs) => ['write-orm', { orm, isOurs }]);
      results.push([`${orm}, a POST with one insert`, await compareWrites(node, specs, database, effort)]);
    }
  });
  printTable(
    `CPU µs per request in an app that adopts Plyware, Node ${version}`,
    ['App', 'With Plyware', 'With its own', 'Its own ÷ Plyware'],
    results.map(([label, [ours, own]]) => [
      label,
      median(ours).toFixed(0),
      median(own).toFixed(0),
      `**${ratio(own, ours).toFixed(2)}**`,
    ]),
  );
}
