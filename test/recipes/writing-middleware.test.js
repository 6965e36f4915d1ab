import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { root } from '../../scripts/workspace.js';
import { createProject } from '../support/installed.js';
import { blocksOf, build, shell } from './page.js';

const read = (path) => readFileSync(join(root, path), 'utf8');

test('the code on the page compiles, and its own tests pass', async (t) => {
  const blocks = blocksOf('writing-middleware.md');
  const files = Object.fromEntries(blocks.map(({ file, text }) => [file, text]));
  t.false('undefined' in files);
  const folder = await createProject(t, files, ['@types/node']);
  await build(folder);
  const output = await shell(folder, 'node --test --test-reporter tap *.test.js');
  t.regex(
    output,
    new RegExp(
      `^# pass ${
        Object.values(files)
          .join('')
          .match(/^test\(/gm).length
      }$`,
      'm',
    ),
  );
  t.notRegex(output, /Warning/);
});

test('the page lists the supported exports of the kit, and no others', (t) => {
  const [supported] = read('shared/core/src/kit/index.ts').split('@internal');
  const exported = [...supported.matchAll(/\{(.*?)\}/gs)].flatMap(([, names]) =>
    names.match(/\b(?!type\b)\w+/g),
  );
  const cells = read('docs/writing-middleware.md')
    .split('## The kit')[1]
    .match(/^\|[^|]+/gm);
  t.deepEqual(
    cells
      .join('')
      .match(/(?<=[ ]`)\w+/g)
      .sort(),
    exported.sort(),
  );
});
