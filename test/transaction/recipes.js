import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Runs the first code block under a heading of the README, with these environment variables. Gives its exports. */
export async function importRecipe(heading, env = {}) {
  const readme = await readFile(pathOf('../../middlewares/transaction/README.md'), 'utf8');
  const section = readme.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  const [, code] = section.match(/```[jt]s\n(.*?)```/s);

  const folder = await mkdtemp(pathOf('../node_modules/.recipe-'));
  try {
    await writeFile(join(folder, 'recipe.mts'), code);
    // Types are checked with the rest of the docs. Here they only have to go.
    const flags = '--ignoreConfig --noCheck --noResolve --target es2023 --module nodenext recipe.mts';
    const compiler = pathOf('../../node_modules/typescript/bin/tsc');
    await promisify(execFile)(process.execPath, [compiler, ...flags.split(' ')], { cwd: folder });
    Object.assign(process.env, env);
    return await import(pathToFileURL(join(folder, 'recipe.mjs')));
  } finally {
    await rm(folder, { recursive: true });
  }
}
