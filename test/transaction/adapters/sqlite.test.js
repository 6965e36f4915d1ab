import test from 'ava';
import { SUBJECTS, sqlite } from './subjects.js';
import { readTable, testTable } from './table.js';

testTable(sqlite);

test("each row of the README's table is tested", (t) => {
  t.deepEqual(Object.keys(readTable()).sort(), SUBJECTS.map(({ row }) => row).sort());
});
