// The tests that every driver takes. A file for each driver calls `testDriver`, and may add its own.
import test from 'ava';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { endings } from './table/endings.js';
import { faults } from './table/faults.js';
import { nesting } from './table/nesting.js';
import { outcomes } from './table/outcomes.js';

/**
 * Gives `it(title, (t, db) => ...)`. All tests share one pool, so a connection that one spoils fails the next,
 * and each must leave every connection returned and no transaction open.
 */
export function testDriver(subject) {
  const declare = needing(test.serial, subject.needs, subject.found);
  let db;

  if (subject.found) {
    test.before(`open ${subject.name}`, async () => {
      const opened = await subject.open();
      db = {
        ...opened,
        insert: (tx, id) => opened.query(tx, `insert into orders (id) values (${id})`),
        stored: async () => (await opened.outside('select id from orders order by id')).map(({ id }) => id),
      };
    });
    test.after.always(`close ${subject.name}`, () => db?.close());
  }

  function it(title, body) {
    declare(`${subject.name}: ${title}`, async (t) => {
      await db.outside('delete from payments');
      await db.outside('delete from orders');
      await body(t, db);
      await eventually(db.isIdle);
    });
  }

  for (const part of [outcomes, endings, nesting, faults]) part(it, subject);
  return it;
}
