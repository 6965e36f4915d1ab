import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import test from 'ava';
import { filesBelow, packages, projects, root } from '../../scripts/workspace.js';

const IMPORT = /^(?:import|export)\b[^;']*?(?:from )?'([^']+)';$|\bimport\('([^']+)'\)/gm;
const rootManifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const groupOf = (name) => projects.find(({ manifest }) => manifest.name === name)?.group;

function importsOf({ folder }) {
  const source = join(root, folder, 'src');
  return filesBelow(source).flatMap((file) => {
    const code = readFileSync(join(source, file), 'utf8').replace(/^export (?![*{]|type \{).*$/gm, '');
    return [...code.matchAll(IMPORT)].map((match) => ({ file, specifier: match[1] ?? match[2] }));
  });
}

function packagesUsedBy(project) {
  const names = importsOf(project)
    .map(({ specifier }) => specifier)
    .filter((specifier) => !/^(\.|node:)/.test(specifier))
    .map((specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  return [...new Set(names)].sort();
}

test('imports run one way: from examples to middlewares to shared', (t) => {
  for (const project of packages) {
    const allowed = project.name === 'stacks' ? ['shared', 'middlewares'] : ['shared'];
    const wrong = packagesUsedBy(project).filter((name) => groupOf(name) && !allowed.includes(groupOf(name)));
    t.deepEqual(wrong, [], project.folder);
  }
});

test('no project reaches into another by a relative path', (t) => {
  for (const project of projects) {
    const escaping = importsOf(project).filter(
      ({ file, specifier }) =>
        specifier.startsWith('.') && relative('.', join(dirname(file), specifier)).startsWith('..'),
    );
    t.deepEqual(escaping, [], project.folder);
  }
});

test('each project declares exactly the packages that it imports', (t) => {
  for (const project of projects) {
    const { dependencies, peerDependencies } = project.manifest;
    t.deepEqual(
      Object.keys({ ...dependencies, ...peerDependencies }).sort(),
      packagesUsedBy(project),
      project.folder,
    );
  }
});

test('core has no dependencies, and is a peer of every other package', (t) => {
  for (const { name, manifest } of packages) {
    if (name === 'core') t.is(manifest.dependencies, undefined);
    else t.truthy(manifest.peerDependencies['@plyware/core'], name);
  }
});

test('each package ships the sources that its maps lead to', (t) => {
  for (const { name, manifest } of packages) t.true(manifest.files.includes('src'), name);
});

test('all packages have one version, and keywords', (t) => {
  for (const manifest of [rootManifest, ...packages.map((each) => each.manifest)]) {
    t.is(manifest.version, rootManifest.version, manifest.name);
    t.true(manifest.keywords?.length > 3, manifest.name);
  }
});

test('the root package declares what its parts need, at the same versions', (t) => {
  for (const field of ['dependencies', 'peerDependencies']) {
    const needed = packages
      .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith('@plyware/'));
    const lines = (entries) => [...new Set(entries.map((entry) => entry.join('@')))].sort();
    t.deepEqual(lines(Object.entries(rootManifest[field] ?? {})), lines(needed));
  }
});

test('no lockfile names a download address', (t) => {
  for (const file of [
    'pnpm-lock.yaml',
    'test/bench/package-lock.json',
    'test/runtimes/package-lock.json',
    'test/recipes/tools/package-lock.json',
  ]) {
    t.notRegex(readFileSync(join(root, file), 'utf8'), /tarball: |"resolved":/, file);
  }
});
