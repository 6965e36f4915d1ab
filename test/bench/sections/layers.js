import { execute, here, onServerCore, printTable } from '../rig.js';

/** What each layer adds to a request, each in a process of its own. */
export default async function layers({ node, version, effort: { isSmoke } }) {
  const probe = here('probes/layer.js');
  const cost = async (name) => Number(await onServerCore(node, probe, name, isSmoke ? '10' : '30000'));
  const [none, ...names] = JSON.parse(await execute(node, probe));
  const base = await cost(none);
  const rows = [];
  for (const name of names) rows.push([name, ((await cost(name)) - base).toFixed(1)]);
  printTable(
    `Each layer's own µs per request, over ${base.toFixed(1)} µs with none, Node ${version}`,
    ['Layer', 'µs'],
    rows,
  );
}
