import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { isBuiltFrom, markBuiltFrom, stateOfSources } from './freshness.js';
import { filesBelow, findProjects, projectFolders, root } from './workspace.js';

/** @typedef {import('./workspace.js').Project} Project */
/** @typedef {Map<string, string>} Files Absolute paths, and the text that belongs there. */

const ROOT_DIST = join(root, 'dist');

/**
 * Brings dist/ up to date. If the compiler finds a fault, it prints that and nothing is written.
 * @param {string[]} names The projects to build, or none for all.
 * @returns {boolean} Whether it succeeded.
 */
export function build(names = []) {
  const sources = stateOfSources();
  const chosen = choose(names);
  if (isBuiltFrom(sources)) return true;

  const scratch = mkdtempSync(join(root, 'node_modules', '.build-'));
  try {
    if (!compile(chosen, scratch) || !bundle(chosen, scratch)) return false;
    const files = new Map(chosen.flatMap((project) => [...outputOf(project, scratch)]));
    write(files, scratch);
    for (const { folder } of chosen) prune(join(root, folder, 'dist'), files);
    if (names.length > 0) {
      for (const name of names) prune(join(ROOT_DIST, name), files);
      return true;
    }
    prune(ROOT_DIST, files);
    clearRemovedProjects();
    markBuiltFrom(sources);
    return true;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/**
 * @param {string[]} names
 * @returns {Project[]}
 */
function choose(names) {
  const projects = findProjects();
  const unknown = names.find((name) => !projects.some((project) => project.name === name));
  if (unknown) throw new Error(`There is no project named "${unknown}".`);
  if (names.length > 0) return projects.filter(({ name }) => names.includes(name));
  // An install from a git URL has only the root's dependencies, and does not need the examples.
  return projects.filter(
    ({ group, folder }) => group !== 'examples' || existsSync(join(root, folder, 'node_modules')),
  );
}

/**
 * @param {Project[]} projects
 * @param {string} scratch
 * @returns {boolean}
 */
function compile(projects, scratch) {
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { outDir: scratch, sourceMap: true, declarationMap: true },
    include: [join(root, 'types'), ...projects.map(({ folder }) => join(root, folder, 'src'))],
  };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify(config));
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  return spawnSync(process.execPath, [compiler, '-p', scratch], { cwd: root, stdio: 'inherit' }).status === 0;
}

/**
 * Puts a package's bundles in place of the compiler's modules. Its declarations stay as they are.
 * @param {Project[]} projects
 * @param {string} scratch
 * @returns {boolean}
 */
function bundle(projects, scratch) {
  const chosen = projects.filter(({ group }) => group !== 'examples');
  for (const output of chosen.map(({ folder }) => join(scratch, folder))) {
    for (const file of filesBelow(output)) if (/\.js(\.map)?$/.test(file)) rmSync(join(output, file));
  }
  const args = [join(root, 'scripts/bundle.js'), scratch, ...chosen.map(({ name }) => name)];
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
}

/**
 * A package's maps lead to its src/, which it ships. Those of `plyware` lead to a copy in dist/sources/, in which the
 * imports name `plyware` too, so that an editor can follow them.
 * @param {Project} project
 * @param {string} scratch
 * @returns {Files}
 */
function outputOf({ name, group, folder }, scratch) {
  const source = join(root, folder, 'src');
  const compiled = read(join(scratch, folder, 'src'));
  for (const entry of compiled.filter(([file]) => file.endsWith('.map'))) {
    const map = JSON.parse(entry[1]);
    const from = dirname(join(scratch, folder, 'src', entry[0]));
    const sources = map.sources.map((/** @type {string} */ path) => relative(source, resolve(from, path)));
    entry[1] = JSON.stringify({ ...map, sources });
  }
  const files = place(compiled, join(root, folder, 'dist'), source);
  if (group === 'examples') return files;

  const copy = join(ROOT_DIST, 'sources', name);
  const inRoot = place(compiled, join(ROOT_DIST, name), copy);
  for (const [file, text] of read(source)) inRoot.set(join(copy, file), text);
  for (const [path, text] of inRoot)
    files.set(path, text.replace(/((?:from |import\()['"])@plyware\//g, '$1plyware/'));
  return files;
}

/**
 * @param {string} folder
 * @returns {[file: string, text: string][]}
 */
function read(folder) {
  return filesBelow(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
}

/**
 * @param {[file: string, text: string][]} compiled Its maps name their sources relative to src/.
 * @param {string} dist
 * @param {string} source The folder that the maps are to lead to.
 * @returns {Files}
 */
function place(compiled, dist, source) {
  return new Map(
    compiled.map(([file, text]) => {
      const path = join(dist, file);
      if (!file.endsWith('.map')) return [path, text];
      const map = JSON.parse(text);
      const sources = map.sources.map((/** @type {string} */ original) =>
        relative(dirname(path), join(source, original)).replaceAll(sep, '/'),
      );
      return [path, JSON.stringify({ ...map, sources })];
    }),
  );
}

/**
 * Files are swapped in whole, so a running program never loads half of one.
 * @param {Files} files
 * @param {string} scratch
 * @returns {void}
 */
function write(files, scratch) {
  for (const [path, text] of files) {
    if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(join(scratch, 'next'), text);
    renameSync(join(scratch, 'next'), path);
  }
}

/**
 * Removes all else from a folder, and the folder too if that leaves it empty.
 * @param {string} folder
 * @param {Files} keep
 * @returns {void}
 */
function prune(folder, keep) {
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) prune(path, keep);
    else if (!keep.has(path)) rmSync(path, { force: true });
  }
  if (readdirSync(folder).length === 0) rmSync(folder, { recursive: true, force: true });
}

/**
 * Git leaves the ignored folders of a removed project behind, and a test could go on importing them.
 * @returns {void}
 */
function clearRemovedProjects() {
  for (const folder of projectFolders().map((folder) => join(root, folder))) {
    const entries = readdirSync(folder);
    if (entries.includes('package.json') || !entries.includes('dist')) continue;
    const isEmpty = entries.every((entry) => entry === 'dist' || entry === 'node_modules');
    rmSync(isEmpty ? folder : join(folder, 'dist'), { recursive: true });
  }
}
