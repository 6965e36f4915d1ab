import { here, median, onServerCore, printTable, ratio } from '../rig.js';

/** The time to import each side's packages, in a new process. */
export default async function startup({ node, version, effort: { isSmoke } }) {
  const times = { plyware: [], fastify: [] };
  for (let round = 0; round < (isSmoke ? 1 : 15); round++) {
    for (const [name, list] of Object.entries(times))
      list.push(Number(await onServerCore(node, here('probes/imports.js'), name)));
  }
  printTable(
    `Milliseconds to import, Node ${version}`,
    ["The benchmark's stack", 'Fastify and three plugins', 'Fastify ÷ Plyware'],
    [
      [
        median(times.plyware).toFixed(1),
        median(times.fastify).toFixed(1),
        `**${ratio(times.fastify, times.plyware).toFixed(2)}**`,
      ],
    ],
  );
}
