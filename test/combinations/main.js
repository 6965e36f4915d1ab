// The property, as a program: it must end by itself, and nobody else's sockets or timers are in its process.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { cases } from './cases.js';
import { takeStrays, watchProcess } from './leaks.js';
import { LARGE } from './messages.js';
import { runCase } from './run-case.js';

const { COMBINATIONS_RUNS = 120, COMBINATIONS_SEED = 20_261_220, COMBINATIONS_PATH } = process.env;

const folder = mkdtempSync(join(tmpdir(), 'plyware-combinations-'));
writeFileSync(join(folder, 'large.txt'), LARGE);
writeFileSync(join(folder, 'large.txt.gz'), gzipSync(LARGE));

/** How often each kind of ending came up, which shows that the cases get past the outer layers. */
const tally = {};

function count({ version, answer, isStored }) {
  const ending = answer?.isWhole ? `${String(answer.status)[0]}xx` : answer ? 'cut' : 'unanswered';
  for (const name of [`${version} ${ending}`, ...(isStored ? [`stored ${ending}`] : [])])
    tally[name] = (tally[name] ?? 0) + 1;
}

watchProcess();
process.once('exit', () => {
  rmSync(folder, { recursive: true });
  for (const stray of takeStrays()) {
    console.error(stray);
    process.exitCode = 1;
  }
});

const details = await fc.check(
  fc.asyncProperty(cases, async (plan) => (await runCase(plan, folder)).forEach(count)),
  {
    seed: Number(COMBINATIONS_SEED),
    numRuns: Number(COMBINATIONS_RUNS),
    path: COMBINATIONS_PATH,
    // A race does not come again at will, and each try at a hang takes the whole limit. Shrink on request only.
    endOnFailure: COMBINATIONS_PATH === undefined,
  },
);

if (details.failed) {
  console.error(JSON.stringify(details.counterexample[0]));
  console.error(details.errorInstance);
  console.error(
    `To shrink: COMBINATIONS_SEED=${details.seed} COMBINATIONS_PATH=${details.counterexamplePath}`,
  );
  process.exit(1);
}
console.log(JSON.stringify(tally));
