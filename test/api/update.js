import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractReports, REPORTS } from './extract.js';

const reports = extractReports();
rmSync(REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS);
for (const [name, text] of reports) writeFileSync(join(REPORTS, name), text);
