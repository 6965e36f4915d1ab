import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { setVersion } from '../../scripts/version.js';
import { packages, projects, root } from '../../scripts/workspace.js';

const MANIFESTS = ['.', 'test', ...projects.map(({ folder }) => folder)].map(
  (folder) => `${folder}/package.json`,
);

function checkout(t, changelog) {
  const base = mkdtempSync(join(tmpdir(), 'plyware-version-'));
  t.teardown(() => rmSync(base, { recursive: true }));
  for (const file of [...MANIFESTS, 'pnpm-lock.yaml']) cpSync(join(root, file), join(base, file));
  writeFileSync(join(base, 'CHANGELOG.md'), changelog);
  return { base, read: (file) => readFileSync(join(base, file), 'utf8') };
}

test('a version reaches every package, range and link in the lockfile, and the changelog', (t) => {
  const { base, read } = checkout(t, '# Changelog\n\n## Unreleased\n');
  setVersion('91.2.3', base);

  for (const folder of ['.', ...packages.map((each) => each.folder)]) {
    t.is(JSON.parse(read(`${folder}/package.json`)).version, '91.2.3', folder);
  }
  const ranges = MANIFESTS.flatMap((file) => {
    const { dependencies, peerDependencies, devDependencies } = JSON.parse(read(file));
    return Object.entries({ ...dependencies, ...peerDependencies, ...devDependencies });
  });
  t.deepEqual(
    ranges.filter(([name, range]) => name.startsWith('@plyware/') !== (range === '^91.2.3')),
    [],
  );
  const links = [...read('pnpm-lock.yaml').matchAll(/specifier: (.*)\n +version: link:/g)];
  t.deepEqual([...new Set(links.map(([, range]) => range))], ['^91.2.3']);
  t.is(read('CHANGELOG.md'), '# Changelog\n\n## 91.2.3\n');
});

test('a malformed version, a used one and one without notes change nothing', (t) => {
  const { base, read } = checkout(t, '# Changelog\n\n## 91.2.3\n');
  const before = read('package.json');
  t.throws(() => setVersion('v1', base), { message: /is no version/ });
  t.throws(() => setVersion('91.2.3', base), { message: /already/ });
  t.throws(() => setVersion('91.2.4', base), { message: /no section "Unreleased"/ });
  t.is(read('package.json'), before);
});
