import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { extractReports, REPORTS } from './extract.js';

const ADVICE = 'If the change only adds, run `npm run api` and commit docs/api. Anything else is a break.';

test('the public API is the one in docs/api', (t) => {
  const reports = extractReports();
  t.deepEqual([...reports.keys()].sort(), readdirSync(REPORTS).sort(), ADVICE);
  for (const [name, text] of reports)
    t.is(text, readFileSync(join(REPORTS, name), 'utf8'), `${name}: ${ADVICE}`);
});
