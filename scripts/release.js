// `npm run release -- 0.2.0` gives every package that version, builds, and packs them all into release/.
// It commits and publishes nothing: CONTRIBUTING.md has the steps around it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './compile.js';
import { setVersion } from './version.js';
import { packages, root } from './workspace.js';

const OUTPUT = join(root, 'release');

if (execFileSync('git', ['status', '--porcelain'], { cwd: root }).length > 0) {
  throw new Error('The checkout has changes that are not committed, and they would be packed.');
}
setVersion(process.argv[2] ?? '');
if (!build()) throw new Error('The source does not compile. `git restore .` takes the new version back.');

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT);
const folders = [root, ...packages.map(({ folder }) => join(root, folder))];
execFileSync('npm', ['pack', '--ignore-scripts', '--loglevel=error', ...folders], { cwd: OUTPUT });
console.log(`Packed ${readdirSync(OUTPUT).length} packages into release/.`);
