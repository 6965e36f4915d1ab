import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packages, projects, root } from './workspace.js';

const UNRELEASED = /^## Unreleased$/m;

/**
 * Writes a version into the packages, the ranges by which they are named, the lockfile and the changelog.
 * Nothing is written unless the version is new and the changelog has notes for it.
 * @param {string} version
 * @param {string} base The checkout.
 * @returns {void}
 */
export function setVersion(version, base = root) {
  if (!/^\d+\.\d+\.\d+(-[\w.]+)?$/.test(version)) {
    throw new Error(`"${version}" is no version. Write it as in: npm run release -- 0.2.0`);
  }
  const changelog = readFileSync(join(base, 'CHANGELOG.md'), 'utf8');
  if (changelog.includes(`\n## ${version}\n`)) throw new Error(`CHANGELOG.md has ${version} already.`);
  if (!UNRELEASED.test(changelog)) throw new Error('CHANGELOG.md has no section "Unreleased".');

  /** @type {(file: string, pattern: RegExp, replacement: string) => void} */
  const replace = (file, pattern, replacement) =>
    writeFileSync(join(base, file), readFileSync(join(base, file), 'utf8').replace(pattern, replacement));

  for (const folder of ['.', ...packages.map(({ folder }) => folder)]) {
    replace(`${folder}/package.json`, /"version": ".*"/, `"version": "${version}"`);
  }
  for (const folder of ['test', ...projects.map(({ folder }) => folder)]) {
    replace(`${folder}/package.json`, /("@plyware\/[\w-]+": )".*"/g, `$1"^${version}"`);
  }
  // As text, since an install could also move other dependencies.
  replace('pnpm-lock.yaml', /('@plyware\/[\w-]+':\n +specifier: ).*/g, `$1^${version}`);
  replace('CHANGELOG.md', UNRELEASED, `## ${version}`);
}
