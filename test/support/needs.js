import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a system program, looked for on PATH and then in `folders`. */
export function findProgram(name, folders = []) {
  return [...(process.env.PATH ?? '').split(delimiter), ...folders, '/usr/sbin']
    .map((folder) => join(folder, name))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** AVA's `test` (or `test.serial`) if `found` is truthy. Otherwise its tests are skipped visibly, or fail in CI. */
export function needing(test, what, found) {
  if (found) return test;
  if (process.env.CI)
    return (title) => test(title, (t) => t.fail(`${what} is missing, and CI may not skip.`));
  return (title) => test.skip(`${title} (needs ${what})`, () => {});
}
