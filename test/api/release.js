import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/workspace.js';

/** The last release. Move it with each new one, and empty widened.json. */
export const RELEASE = '043c773';

const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });

/** The names of the release's API reports, or undefined without its history. */
export function releasedReports() {
  try {
    return git('ls-tree', '--name-only', `${RELEASE}:docs/api`).trim().split('\n');
  } catch {
    return undefined;
  }
}

/** The lines of a released report's exports that today's report lacks, each after the name of its export. */
export function lostLines(report) {
  const current = exportsIn(readFileSync(join(root, 'docs/api', report), 'utf8'));
  return [...exportsIn(git('show', `${RELEASE}:docs/api/${report}`))].flatMap(([name, lines]) =>
    current.has(name)
      ? lines.filter((line) => !current.get(name).includes(line)).map((line) => `${name}: ${line}`)
      : [`${name} is gone`],
  );
}

function exportsIn(report) {
  const exports = new Map();
  let lines = [];
  for (const line of report.split('\n')) {
    if (/^[a-z]/.test(line)) {
      const name = /^export (?:abstract )?\w+ (\w+)/.exec(line)?.[1];
      lines = exports.get(name) ?? [];
      if (name) exports.set(name, lines);
    }
    if (/\w/.test(line)) lines.push(line.trim());
  }
  return exports;
}
