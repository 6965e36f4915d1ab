import test from 'ava';
import { eventually } from '../../support/async.js';
import { needing } from '../../support/needs.js';
import { COLUMNS, ON_POSTGRES } from './promises.js';
import { postgres, SUBJECTS, WAYS } from './subjects.js';

/** Runs, for each subject on one database, the tests of every "yes" in its row of the README's table. */
export function testTable(database) {
  const serial = needing(test.serial, database.name, database.found);
  let server;
  const opened = new Map();
  test.before(async () => {
    server = database.found && (await database.start());
  });
  test.after.always(async () => {
    for (const subject of opened.values()) await subject.close();
    await server?.stop?.();
  });

  for (const subject of SUBJECTS.filter((each) => each.database === database)) {
    const kept = Object.entries(COLUMNS)
      .filter(([c]) => database === postgres || !c.includes('Store'))
      .map(([, tests]) => tests);
    const tests = Object.assign({}, ...kept, database === postgres && ON_POSTGRES);
    for (const [way, serve] of Object.entries(WAYS)) {
      for (const [title, body] of Object.entries(tests)) {
        serial(`${subject.row}, ${way}: ${title}`, async (t) => {
          t.timeout(8000);
          if (!opened.has(subject)) opened.set(subject, await database.open(server, subject.wire));
          const s = opened.get(subject);
          await s.inspect('delete from orders');
          await body(t, s, {
            serve: (options, route) => serve(t, { driver: s.driver, ...options }, route),
            stored: async () => (await s.inspect('select id from orders order by id')).map(({ id }) => id),
          });
          t.true(await eventually(s.isIdle));
        });
      }
    }
  }
}
