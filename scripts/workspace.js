import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Project
 * @property {string} name The folder's name, which is also the part after `@plyware/`.
 * @property {string} group `shared`, `middlewares` or `examples`.
 * @property {string} folder Relative to the root.
 * @property {Record<string, any>} manifest
 */

export const root = fileURLToPath(new URL('..', import.meta.url));

const GROUPS = ['shared', 'middlewares', 'examples'];

export const projects = findProjects();

/** The projects that are published. */
export const packages = projects.filter(({ group }) => group !== 'examples');

/** @returns {Project[]} */
export function findProjects() {
  return projectFolders().flatMap((folder) => {
    const file = join(root, folder, 'package.json');
    if (!existsSync(file)) return [];
    const manifest = JSON.parse(readFileSync(file, 'utf8'));
    return { name: basename(folder), group: dirname(folder), folder, manifest };
  });
}

/** @returns {string[]} Each folder where a project belongs, whether or not it holds one. */
export function projectFolders() {
  return GROUPS.filter((group) => existsSync(join(root, group))).flatMap((group) =>
    readdirSync(join(root, group), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => `${group}/${name}`),
  );
}

/**
 * @param {string} folder
 * @returns {string[]} Every file below the folder, relative to it.
 */
export function filesBelow(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1));
}
