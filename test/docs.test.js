import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import test from 'ava';
import { packages, projects, root } from '../scripts/workspace.js';
import { compile } from './support/compiler.js';

const markdownIn = async (folder) =>
  (await readdir(join(root, folder)))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const pages = (
  await Promise.all(['.', 'docs', ...projects.map(({ folder }) => folder)].map(markdownIn))
).flat();
const read = (page) => readFile(join(root, page), 'utf8');

test('every package has a README', (t) => {
  t.deepEqual(
    packages.map(({ folder }) => `${folder}/README.md`).filter((page) => !pages.includes(page)),
    [],
  );
});

test('every TypeScript block in the docs compiles by itself', async (t) => {
  const folder = await mkdtemp(join(root, 'test/node_modules/.docs-'));
  t.teardown(() => rm(folder, { recursive: true }));
  const files = [];
  for (const page of pages) {
    const markdown = await read(page);
    for (const block of markdown.matchAll(/^ *```(?:ts|typescript)\n(.*?)^ *```/gms)) {
      // Padded, so that the compiler's line numbers are those of the page.
      const padding = markdown.slice(0, block.index).replace(/[^\n]/g, '');
      const code = block[1]
        .replaceAll("from 'plyware'", "from '@plyware/core'")
        .replaceAll("from 'plyware/", "from '@plyware/");
      files.push(`${page.replaceAll('/', '_')}.${files.length}.mts`);
      await writeFile(join(folder, files.at(-1)), `${padding}\n${code}\nexport {};\n`);
    }
  }
  t.true(files.length >= packages.length);
  t.is(await compile(files, folder), '');
});

test('every relative link in the docs leads somewhere', async (t) => {
  const broken = [];
  for (const page of pages) {
    const prose = (await read(page)).replace(/```.*?```/gs, '');
    for (const [, target] of prose.matchAll(/\]\((?![a-z]+:|#)([^)#\s]+)/g)) {
      if (!existsSync(join(root, dirname(page), target))) broken.push(`${page}: ${target}`);
    }
  }
  t.deepEqual(broken, []);
});
