import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { packages, root } from '../../scripts/workspace.js';
import { startProcess } from '../support/process.js';

async function changesFrom(t, args) {
  const { exited, output } = startProcess(t, new URL('fixtures/import-all.js', import.meta.url), { args });
  t.like(await exited, { code: 0 }, output.stderr);
  return JSON.parse(output.stdout);
}

test('importing a package changes no global, built-in module or listener of the process', async (t) => {
  const entries = packages.flatMap(({ folder, manifest }) =>
    Object.values(manifest.exports).map((file) => pathToFileURL(join(root, folder, file)).href),
  );
  t.deepEqual(await changesFrom(t, entries), []);
});

test('the check notices a hidden global, such as the dispatcher that undici sets', async (t) => {
  const module = 'data:text/javascript,Object.defineProperty(globalThis, Symbol.for("hidden"), { value: 1 })';
  t.regex(String(await changesFrom(t, [module])), /globalThis.Symbol\(hidden\)/);
});
