import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/**
 * Writes the first JavaScript block under each heading of a page in docs/ to a file, until the test ends.
 * @param files File names by heading.
 * @returns The URL of each file, by heading.
 */
export async function extractRecipes(t, page, files) {
  const sections = (await readFile(new URL(`../../docs/${page}`, import.meta.url), 'utf8')).split(/^#+ /m);
  const folder = await mkdtemp(fileURLToPath(new URL('../node_modules/.recipe-', import.meta.url)));
  t.teardown(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }');

  const urls = {};
  for (const [heading, name] of Object.entries(files)) {
    const section = sections.find((text) => text.startsWith(`${heading}\n`));
    await writeFile(join(folder, name), section.match(/```js\n(.*?)```/s)[1]);
    urls[heading] = pathToFileURL(join(folder, name)).href;
  }
  return urls;
}
