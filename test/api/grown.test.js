import { readFileSync } from 'node:fs';
import test from 'ava';
import { needing } from '../support/needs.js';
import { lostLines, RELEASE, releasedReports } from './release.js';

const ADVICE =
  'A released declaration has changed. If every program that used it still compiles, list its old line in test/api/widened.json.';
const widened = JSON.parse(readFileSync(new URL('widened.json', import.meta.url), 'utf8'));
const reports = releasedReports();

needing(
  test,
  `the git history back to ${RELEASE}`,
  reports,
)('the API has only grown since the release', (t) => {
  for (const report of reports) {
    const lost = lostLines(report);
    t.deepEqual(
      lost.filter((line) => line.endsWith(' is gone')),
      [],
      report,
    );
    t.deepEqual(lost, widened[report] ?? [], `${report}: ${ADVICE}`);
  }
});
