// Compiles each project into its own dist/, and the packages once more into the root's dist/, which is `plyware`.
// `node scripts/build.js cors auth` builds only the named projects.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesBelow, packages, projects, root } from './workspace.js';

const names = process.argv.slice(2);
const unknown = names.find((name) => !projects.some((project) => project.name === name));
if (unknown) throw new Error(`There is no project named "${unknown}".`);

// An install from a git URL has only the root's dependencies, and does not need the examples.
const chosen = projects.filter(({ name, group, folder }) =>
  names.length > 0
    ? names.includes(name)
    : group !== 'examples' || existsSync(join(root, folder, 'node_modules')),
);

const scratch = mkdtempSync(join(root, 'node_modules', '.build-'));
try {
  process.exitCode = compile();
  for (const project of chosen) {
    const output = join(scratch, project.folder, 'src');
    mirror(output, join(root, project.folder, 'dist'), (code) => code);
    if (packages.includes(project)) mirror(output, join(root, 'dist', project.name), importFromRoot);
  }
} finally {
  rmSync(scratch, { recursive: true });
}

/** @returns {number} The compiler's exit code. */
function compile() {
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { outDir: scratch },
    include: [join(root, 'types'), ...chosen.map(({ folder }) => join(root, folder, 'src'))],
  };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify(config));
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  return spawnSync(process.execPath, [compiler, '-p', scratch], { cwd: root, stdio: 'inherit' }).status ?? 1;
}

/**
 * @param {string} code
 * @returns {string}
 */
function importFromRoot(code) {
  return code.replace(/((?:from |import\()['"])@plyware\//g, '$1plyware/');
}

/**
 * Makes `to` hold what `from` holds. Files are swapped in whole, so a running program never loads half of one.
 * @param {string} from
 * @param {string} to
 * @param {(code: string) => string} rewrite
 * @returns {void}
 */
function mirror(from, to, rewrite) {
  const files = filesBelow(from);
  for (const stale of filesBelow(to).filter((file) => !files.includes(file))) rmSync(join(to, stale));
  for (const file of files) {
    const target = join(to, file);
    const code = rewrite(readFileSync(join(from, file), 'utf8'));
    if (existsSync(target) && readFileSync(target, 'utf8') === code) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(join(scratch, 'next'), code);
    renameSync(join(scratch, 'next'), target);
  }
}
