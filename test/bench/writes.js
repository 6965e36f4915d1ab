// What the sections with a database share.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { postgresStore } from '@plyware/idempotency';
import { startPostgres } from '../support/postgres.js';
import { TABLES } from '../support/prisma.js';
import { call } from '../support/server.js';
import { cpuPerRequest, moveToLoadCore, withServers } from './rig.js';

export async function withDatabase(work) {
  const server = await startPostgres();
  try {
    await moveToLoadCore(readFileSync(`${server.folder}/data/postmaster.pid`, 'utf8').split('\n')[0]);
    const items = 'create table items (id serial primary key, item text)';
    await work(await server.createDatabase([TABLES, items, postgresStore().schema].join(';')));
  } finally {
    await server.stop();
  }
}

export async function post(url, headers = {}) {
  const answer = await call(`${url}/items`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: '{"item":"tea"}',
  });
  assert.equal(answer.status, 201, String(answer.body));
}

/** Each service's CPU per POST, after a check that it stores a row. The database's CPU is not counted. */
export function compareWrites(node, specs, { config, query }, effort) {
  const count = async () =>
    (await query('select (select count(*) from items) + (select count(*) from orders) as n'))[0].n;
  return withServers(
    node,
    specs.map(([name, options]) => [name, { ...options, config }]),
    async (servers) => {
      for (const { url } of servers) {
        const before = Number(await count());
        await post(url);
        assert.equal(Number(await count()), before + 1);
      }
      const targets = servers.map((server) => ({ server, path: '/items', isPost: true }));
      // These paths are longer, and take longer to get warm.
      return cpuPerRequest(targets, { ...effort, warmSeconds: effort.warmSeconds * 5 });
    },
  );
}
