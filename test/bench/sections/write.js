import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import { median, printTable, ratio, withServers } from '../rig.js';
import { compareWrites, post, withDatabase } from '../writes.js';

/** A POST with one insert, under a timeout and in a transaction. */
export default function write({ node, version, effort }) {
  return withDatabase(async (database) => {
    const [ours, fastify] = await compareWrites(
      node,
      [['write-plyware'], ['write-fastify']],
      database,
      effort,
    );
    const trips = (name, options) => roundTrips(node, name, database.config, options);
    printTable(
      `A POST with one insert, Node ${version}`,
      ['Measure', 'Plyware', 'Fastify', 'Fastify ÷ Plyware'],
      [
        [
          "The service's CPU µs",
          median(ours).toFixed(1),
          median(fastify).toFixed(1),
          `**${ratio(fastify, ours).toFixed(2)}**`,
        ],
        ['Round trips to PostgreSQL', await trips('write-plyware'), await trips('write-fastify'), ''],
        [
          'The same with an Idempotency-Key',
          await trips('write-plyware', { hasKeys: true }),
          'no plugin',
          '',
        ],
      ],
    );
  });
}

/** Counts, at a relay, how often a warm service speaks after the database has. */
async function roundTrips(node, name, config, options) {
  let trips = 0;
  const relay = net.createServer({ noDelay: true }, (client) => {
    const server = net.connect({ port: config.port, host: '127.0.0.1', noDelay: true });
    let isWaiting = false;
    client.on('data', () => {
      if (!isWaiting) trips++;
      isWaiting = true;
    });
    server.on('data', () => {
      isWaiting = false;
    });
    client.on('error', () => server.destroy()).pipe(server);
    server.on('error', () => client.destroy()).pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const spec = [name, { ...options, config: { ...config, port: relay.address().port } }];
  return withServers(node, [spec], async ([{ url }]) => {
    const counts = [];
    while (counts.length < 9) {
      trips = 0;
      await post(url, options && { 'idempotency-key': randomUUID() });
      counts.push(trips);
    }
    return median(counts);
  }).finally(() => relay.close());
}
