// Compiles each project into its own dist/, and the packages once more into the root's dist/, which is `plyware`.
// `node scripts/build.js cors auth` builds only the named projects, and `--watch` builds again after each change.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { build } from './compile.js';
import { stateOfSources } from './freshness.js';

const POLL_MS = 300;

const { values, positionals: names } = parseArgs({
  options: { watch: { type: 'boolean' } },
  allowPositionals: true,
});

if (values.watch) await watch();
else if (!build(names)) process.exitCode = 1;

/**
 * Polls, because `fs.watch` on Linux descends into node_modules and loses files that an editor replaces.
 * @returns {Promise<never>}
 */
async function watch() {
  let seen;
  for (; ; await sleep(POLL_MS)) {
    const state = stateOfSources();
    if (state === seen) continue;
    seen = state;
    try {
      console.log(build(names) ? 'Built.' : 'Failed: dist/ is unchanged.', 'Watching for changes.');
    } catch (error) {
      console.error(error);
    }
  }
}
