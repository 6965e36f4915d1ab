import { EventEmitter } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { callback, mysql, postgres } from '@plyware/transaction';
import test from 'ava';
import { deferred, fakeClock } from '../support/async.js';
import { created, run } from './harness.js';

const answer = async () => ({ command: 'COMMIT' });
const client = () => Object.assign(new EventEmitter(), { query: answer, release() {} });
const ping = ({ tx }) => tx.query('select 1').then(created);

/** Each has a queue that cannot be left, as those of pg, mysql2 and the libraries on top of them have. */
const DRIVERS = {
  postgres: (wait) =>
    postgres(Object.assign(new EventEmitter(), { totalCount: 1, connect: () => wait().then(client) })),
  callback: (wait) => callback({ run: (work) => wait().then(() => work({ query: answer })), direct: {} }),
};

for (const [name, driverFor] of Object.entries(DRIVERS)) {
  test(`${name}: requests that gave up do not pile up in the queue of a pool that is stuck`, async (t) => {
    const recovery = deferred();
    let queued = 0;
    const clock = fakeClock();
    const driver = driverFor(() => {
      queued++;
      return recovery.promise;
    });
    const options = { driver, clock, acquireTimeoutMs: 10 };

    async function giveUp(count) {
      const results = Array.from({ length: count }, () => run(options, ping));
      await turn();
      clock.advance(10);
      return new Set((await Promise.all(results)).map(({ answer, reports }) => [answer, ...reports].join()));
    }
    for (const count of [1000, 50]) t.deepEqual(await giveUp(count), new Set(['503 database_unavailable']));
    t.is(queued, 1000);

    recovery.resolve();
    await turn();
    t.is((await run(options, ping)).answer, '201');
  });
}

test('a pool of the older mysql package fails the request with advice, and not the process', async (t) => {
  let isReleased = false;
  const connection = Object.assign(new EventEmitter(), {
    release() {
      isReleased = true;
    },
  });
  const driver = mysql({ getConnection: (done) => setImmediate(done, null, connection) });
  const { answer, reports } = await run({ driver }, ping);
  t.deepEqual([answer, isReleased], ['503 database_unavailable', true]);
  t.regex(reports[0].message, /needs a pool of mysql2/);
});
