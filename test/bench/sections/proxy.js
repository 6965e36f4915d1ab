import assert from 'node:assert/strict';
import { call } from '../../support/server.js';
import { cpuPerRequest, median, printTable, ratio, withServers } from '../rig.js';
import { BODIES } from '../servers/upstream.js';
import { REQUEST_HEADERS } from '../service.js';

/** CPU time per proxied request, with both proxies running at once and their target on the load's core. */
export default function proxy({ node, version, effort }) {
  return withServers(node, [['upstream', { cores: 'load' }]], ([upstream]) => {
    const specs = ['proxy-plyware', 'proxy-fastify'].map((name) => [name, { target: upstream.url }]);
    return withServers(node, specs, async (servers) => {
      for (const server of servers) await verify(server, upstream);
      const rows = [];
      for (const [path, { length }] of Object.entries(BODIES)) {
        const [ours, fastify] = await cpuPerRequest(
          servers.map((server) => ({ server, path })),
          effort,
        );
        const size = length < 1000 ? `${length} B` : `${Math.round(length / 1000)} KB`;
        rows.push([
          `${size} JSON`,
          median(ours).toFixed(1),
          median(fastify).toFixed(1),
          `**${ratio(fastify, ours).toFixed(2)}**`,
        ]);
      }
      printTable(
        `CPU µs per proxied request, Node ${version}`,
        ['Answer', 'Plyware', '@fastify/http-proxy', 'Fastify ÷ Plyware'],
        rows,
      );
    });
  });
}

/** Throws unless each answer is the target's, byte for byte, and was fetched from it again. */
async function verify(server, upstream) {
  for (const [path, expected] of Object.entries(BODIES)) {
    const what = `${server.name} ${path}`;
    const before = await upstream.ask();
    for (let count = 0; count < 3; count++) {
      const { status, headers, body } = await call(server.url + path, { headers: REQUEST_HEADERS });
      assert.equal(status, 200, what);
      assert.match(headers['content-type'], /^application\/json/, what);
      assert.ok(body.equals(expected), what);
    }
    assert.equal((await upstream.ask()).served - before.served, 3, what);
  }
}
