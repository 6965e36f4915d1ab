import { readFileSync } from 'node:fs';
import test from 'ava';
import { eventually } from '../../support/async.js';
import { needing } from '../../support/needs.js';
import { COLUMNS, ON_POSTGRES } from './promises.js';
import { postgres, SUBJECTS, WAYS } from './subjects.js';

const DOES_NOT_APPLY = 'n/a';

/** The README's table of drivers, as `{ withPg: { Cancel: 'yes', ... }, ... }`. */
export function readTable() {
  const readme = readFileSync(new URL('../../../middlewares/transaction/README.md', import.meta.url), 'utf8');
  const [head, , ...rows] = readme
    .match(/^\| Driver .*(?:\n\|.*)+/m)[0]
    .split('\n')
    .map((line) => line.split(/ *\| */).slice(1, -1));
  const cellsOf = (row) => Object.fromEntries(head.slice(1).map((column, index) => [column, row[index + 1]]));
  return Object.fromEntries(rows.map((row) => [row[0].replaceAll('`', ''), cellsOf(row)]));
}

function testsOf({ row, database }) {
  const cells = Object.entries(readTable()[row]).filter(([, cell]) => cell !== DOES_NOT_APPLY);
  const tests = cells.flatMap(([column, cell]) => Object.entries(COLUMNS[column][cell]));
  return row.startsWith('with') && database === postgres ? [...tests, ...Object.entries(ON_POSTGRES)] : tests;
}

/** Runs the tests behind each cell of the README's table, for the drivers on one database. */
export function testTable(database) {
  const serial = needing(test.serial, database.name, database.found);
  const opened = new Map();
  const running = {};
  test.before(async () => {
    if (database.found) running.server = await database.start();
  });
  test.after.always(async () => {
    for (const subject of opened.values()) await subject.close();
    await running.server?.stop?.();
  });

  for (const subject of SUBJECTS.filter((each) => each.database === database)) {
    for (const [way, serve] of Object.entries(WAYS)) {
      for (const [title, body] of testsOf(subject)) {
        serial(`${subject.row}, ${way}: ${title}`, async (t) => {
          if (!opened.has(subject)) opened.set(subject, await database.open(running.server, subject.wire));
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
  return running;
}
