import { createLink, defineScript } from '@plyware/redis';
import ava from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedisCluster } from '../support/redis.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const FAIL = defineScript(`return redis.error_reply('CLUSTERDOWN')`);
// It is on another node than the store's key, whose connection it would block.
const LIST = '{b}';

let cluster;
ava.before(async () => {
  if (hasRedis) cluster = await startRedisCluster();
});
ava.after.always(() => cluster?.stop());

/** The last command of each connection, apart from those that ask. */
async function connections() {
  const lists = await Promise.all(cluster.nodes.map((node) => node.command('client', 'list')));
  return lists.join('').match(/(?<= cmd=)(?!client\|list)\S+/g) ?? [];
}

for (const kind of ['redis', 'redis5']) {
  for (const close of ['destroy', 'close']) {
    test(`${kind}: ${close}() while a store asks for the slots leaves no connection open`, async (t) => {
      const client = await cluster.connect(kind);
      // close() waits for this command, and so outlasts the discovery.
      client.blPop(LIST, 0).catch(() => {});
      await eventually(async () => (await connections()).includes('blpop'));

      const discovered = deferred();
      const rediscover = client._slots.rediscover.bind(client._slots);
      client._slots.rediscover = (node) => {
        const discovery = rediscover(node);
        client[close]();
        return discovery.finally(discovered.resolve);
      };
      const options = { clock: fakeClock(), onOutage() {} };
      const link = createLink({ name: 'demo', version: 1, duringOutage: '' }, client, options);
      await t.throwsAsync(link.run(FAIL, [link.key('a')]));
      await discovered.promise;
      await cluster.nodes[0].command('rpush', LIST, 'item');
      await cluster.nodes[0].command('del', LIST);

      t.is(client.masters.length, 0);
      await eventually(async () => (await connections()).length === 0);
    });
  }
}
