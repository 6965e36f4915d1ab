import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Project
 * @property {string} name The folder's name, which is also the part after `@plyware/`.
 * @property {string} group `shared`, `middlewares` or `examples`.
 * @property {string} folder Relative to the root.
 * @property {Record<string, any>} manifest
 */

export const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {Project[]} */
export const projects = ['shared', 'middlewares', 'examples'].flatMap(projectsIn);

/** The projects that are published. */
export const packages = projects.filter(({ group }) => group !== 'examples');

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

/**
 * @param {string} group
 * @returns {Project[]}
 */
function projectsIn(group) {
  if (!existsSync(join(root, group))) return [];
  return readdirSync(join(root, group)).flatMap((name) => {
    const file = join(root, group, name, 'package.json');
    if (!existsSync(file)) return [];
    return { name, group, folder: `${group}/${name}`, manifest: JSON.parse(readFileSync(file, 'utf8')) };
  });
}
