// Reads the code on a page of the docs, and runs it as its reader would.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/workspace.js';
import { userEnv } from '../support/installed.js';

export const tsc = join(root, 'node_modules/typescript/bin/tsc');

/** No program that a recipe starts may use the network. */
export const env = {
  ...userEnv,
  NODE_EXTRA_CA_CERTS: '',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
  no_proxy: '*',
};

/** The page's code blocks in order, as `{ language, text, file }`. `file` is the name in a first line such as `// a.ts`. */
export function blocksOf(page) {
  const markdown = readFileSync(join(root, 'docs', page), 'utf8');
  return [...markdown.matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, text]) => ({
    language,
    text,
    file: text.match(/^\/\/ (\S+\.\w+)\n/)?.[1],
  }));
}

/** The texts of these files from docs/recipes.md, by name. */
export function recipeFiles(...names) {
  const blocks = blocksOf('recipes.md');
  return Object.fromEntries(names.map((name) => [name, blocks.find(({ file }) => file === name).text]));
}

/** The line of a shell block in docs/recipes.md that matches. */
export function recipeCommand(pattern) {
  const blocks = blocksOf('recipes.md').filter(({ language }) => language === 'sh');
  return blocks.flatMap(({ text }) => text.split('\n')).find((line) => pattern.test(line));
}

/** Runs a shell command, and gives all that it printed. If it fails, that is the error's message. */
export function shell(cwd, command, more = {}) {
  return new Promise((resolve, reject) => {
    execFile('sh', ['-c', command], { cwd, env: { ...env, ...more } }, (error, stdout, stderr) =>
      error ? reject(new Error(`${command}\n${stdout}${stderr}`)) : resolve(stdout + stderr),
    );
  });
}

/** Compiles the project's TypeScript, strictly, into JavaScript beside it. */
export function build(folder, flags = '') {
  const strict = '--strict --skipLibCheck --target es2023 --module nodenext --types node';
  return shell(folder, `node '${tsc}' ${strict} ${flags} *.ts`);
}
