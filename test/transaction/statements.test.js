import { sqlite } from '@plyware/transaction';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { created, run } from './harness.js';

/** Whether the statement gets as far as the database, which here takes anything. */
async function reaches(sql) {
  let isReached = false;
  const db = {
    inTransaction: false,
    prepare() {
      isReached = true;
      return { reader: true, all: () => [] };
    },
    exec() {},
  };
  const { reports } = await run({ driver: sqlite(db) }, ({ tx }) => tx.query(sql).then(created), {
    method: 'GET',
  });
  if (reports.some(({ message }) => !message.includes('is not allowed on tx'))) throw reports[0];
  return isReached;
}

const blanks = fc
  .array(
    fc.constantFrom(' ', '\n', '\t', ';', '/**/', '/* select */', '/* -- */', '-- /* \n', '# commit\r\n'),
  )
  .map((parts) => parts.join(''));

test('no spacing, comment or case hides a control statement, or makes one of another', (t) =>
  holds(
    t,
    fc.asyncProperty(
      blanks,
      fc.mixedCase(
        fc.constantFrom('commit', 'end', 'abort', 'begin', 'rollback to a', 'prepare/**/transaction'),
      ),
      fc.constantFrom("select 'commit'", 'prepare a as select 1', 'commits', 'end_of_day()'),
      async (lead, control, other) => !(await reaches(lead + control)) && (await reaches(lead + other)),
    ),
  ));

test('any text is either passed on or refused', (t) =>
  holds(
    t,
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...'/*-#; \n\0é', 'end') }), async (sql) => {
      await reaches(sql);
    }),
  ));

test('long runs of blanks and comments are read in linear time', async (t) => {
  for (const unit of [' ', ';', '/**/', '--\n']) t.false(await reaches(`${unit.repeat(1_000_000)}commit`));
  t.true(await reaches('/* '.repeat(1_000_000)));
});
