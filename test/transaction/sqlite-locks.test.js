// A second connection in this process stands for another process. Only the event loop can make it let go of its lock,
// so a wait that blocks would fail each of these.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from '@plyware/core';
import { sqlite } from '@plyware/transaction';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { created, run, runTimed } from './harness.js';
import { subjects } from './subjects.js';

const require = createRequire(import.meta.url);
const it = needing(test, 'SQLite', subjects.betterSqlite.found || subjects.nodeSqlite.found);

function openTwice(t) {
  const Database = subjects.betterSqlite.found
    ? require('better-sqlite3')
    : require('node:sqlite').DatabaseSync;
  const folder = mkdtempSync(join(tmpdir(), 'plyware-sqlite-'));
  const [db, other] = [0, 1].map(() => new Database(join(folder, 'db')));
  db.exec('pragma busy_timeout = 600000; create table orders (id int)');
  t.teardown(() => {
    db.close();
    other.close();
    rmSync(folder, { recursive: true });
  });

  let tries = 0;
  const exec = db.exec.bind(db);
  db.exec = (sql) => {
    if (sql === 'PRAGMA busy_timeout = 0') tries++;
    return exec(sql);
  };
  const stored = () =>
    other
      .prepare('select id from orders')
      .all()
      .map(({ id }) => id);
  return { db, other, driver: sqlite(db), stored, waiting: () => eventually(() => tries > 3) };
}

const write = ({ tx }) => tx.query('insert into orders values (1)').then(created);
const read = async ({ tx }) => json((await tx.query('select id from orders')).rows);
const READING = 'begin; select * from orders';

for (const [what, lock] of [
  ['BEGIN waits for a writer', 'begin immediate'],
  ['COMMIT waits for a reader', READING],
]) {
  it(`${what}, and the app's busy timeout is kept`, async (t) => {
    const { db, other, driver, stored, waiting } = openTwice(t);
    other.exec(lock);
    const result = run({ driver }, write);
    await waiting();
    t.is(db.prepare('pragma busy_timeout').get().timeout, 600000);
    other.exec('commit');
    t.deepEqual([(await result).answer, stored()], ['201', [1]]);
  });
}

it('a GET waits for a writer', async (t) => {
  const { other, driver, waiting } = openTwice(t);
  other.exec('begin exclusive; insert into orders values (7)');
  const result = run({ driver }, read, { method: 'GET' });
  await waiting();
  other.exec('commit');
  t.is((await result).text, '[{"id":7}]');
});

for (const [method, lock, ms, expected] of [
  ['POST', 'begin immediate', 200, '503 database_unavailable'],
  ['GET', 'begin exclusive', 200, '503 database_unavailable'],
  ['POST', READING, 900, '500 commit_failed'],
]) {
  it(`a ${method} behind "${lock}" ends within its limit as ${expected}`, async (t) => {
    const { other, driver, stored, waiting } = openTwice(t);
    const clock = fakeClock();
    other.exec(lock);
    const result = run({ driver, clock, acquireTimeoutMs: 200, commitTimeoutMs: 1000 }, write, { method });
    await waiting();
    clock.advance(ms);
    t.is((await result).answer, expected);
    other.exec('commit');
    t.deepEqual([(await run({ driver }, write)).answer, stored()], ['201', [1]]);
  });
}

it('a request that times out while it waits writes nothing later', async (t) => {
  const { other, driver, stored, waiting } = openTwice(t);
  other.exec('begin immediate');
  const result = runTimed({ driver }, write);
  await waiting();
  result.expire();
  t.is((await result).answer, '504 timeout');
  other.exec('commit');
  t.deepEqual([(await run({ driver }, write)).answer, stored()], ['201', [1]]);
});
