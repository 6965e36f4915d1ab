import { copyFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import test from 'ava';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { compile } from '../support/compiler.js';
import { startExample } from '../support/process.js';
import { call } from '../support/server.js';
import { assertValid, refusalsIn } from './check.js';

test("a client made from the example's document calls it, and a wrong call does not compile", async (t) => {
  const { url } = await startExample(t, 'orders');
  const document = (await call(`${url}/openapi.json`)).json();
  await assertValid(t, document);
  t.is(refusalsIn(document)['post /orders'], '201 400 401 409 413 415 422 503 504');

  const folder = await mkdtemp(fileURLToPath(new URL('../node_modules/.client-', import.meta.url)));
  t.teardown(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'api.d.ts'), astToString(await openapiTypescript(document)));
  await copyFile(new URL('types/client.mts', import.meta.url), join(folder, 'client.mts'));
  t.is(await compile(['client.mts', '--noEmit', 'false'], folder), '');

  const { shop } = await import(pathToFileURL(join(folder, 'client.mjs')));
  const { placedAt, ...rest } = await shop(url);
  t.deepEqual(rest, { id: 1, tea: 2, code: 'out_of_stock' });
  t.is(new Date(placedAt).toISOString(), placedAt);
});
