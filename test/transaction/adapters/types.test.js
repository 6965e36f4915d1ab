import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import test from 'ava';
import { compile } from '../../support/compiler.js';
import { generatePrisma } from '../../support/prisma.js';

test("db and context.tx have each library's own types", async (t) => {
  const copy = join(await generatePrisma(), '../types.mts');
  await copyFile(new URL('types.mts', import.meta.url), copy);
  t.is(await compile([copy]), '');
});
