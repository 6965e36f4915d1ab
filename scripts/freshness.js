// Tells whether dist/ is what the sources would build, from the names, sizes and times of the files on both sides.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, projectFolders, root } from './workspace.js';

const STAMP = join(root, 'node_modules/.build-stamp');

/** @returns {string} A text that changes whenever anything that the build reads does. */
export function stateOfSources() {
  const folders = projectFolders();
  return stateOf([
    'tsconfig.json',
    'package.json',
    'pnpm-lock.yaml',
    ...below('scripts'),
    ...below('types'),
    ...folders.flatMap((folder) => [`${folder}/package.json`, ...below(`${folder}/src`)]),
    // An example is built once it is installed.
    ...folders.map((folder) => `${folder}/node_modules/@plyware`),
  ]);
}

/**
 * @param {string} sources
 * @returns {boolean}
 */
export function isBuiltFrom(sources) {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sources + stateOfOutput();
}

/**
 * @param {string} sources As they were before the compiler read them, so that an edit meanwhile is not missed.
 * @returns {void}
 */
export function markBuiltFrom(sources) {
  writeFileSync(STAMP, sources + stateOfOutput());
}

/** @returns {string} */
function stateOfOutput() {
  return stateOf(['.', ...projectFolders()].flatMap((folder) => below(`${folder}/dist`)));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function below(folder) {
  return filesBelow(join(root, folder)).map((file) => `${folder}/${file}`);
}

/**
 * @param {string[]} paths
 * @returns {string}
 */
function stateOf(paths) {
  const lines = paths.map((path) => {
    const stats = statSync(root + path, { throwIfNoEntry: false });
    return `${path} ${stats?.size} ${stats?.mtimeMs}`;
  });
  return createHash('sha256').update(lines.join('\n')).digest('hex');
}
