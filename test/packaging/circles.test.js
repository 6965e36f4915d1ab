import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import test from 'ava';
import { filesBelow, projects, root } from '../../scripts/workspace.js';

const CORE = 'shared/core/src/';
/** From the ground up. The loose files and `kit` stand on all of them. */
const ROOMS = ['support', 'http', 'contracts', 'options', 'message', 'lifecycle', 'compose', 'adapter'];
const IMPORT =
  /^(?:(?:import|export)\b[^;'=(]*?\bfrom |import |declare module )'([^']+)'|\bimport\('([^']+)'\)/gm;

const specifiersIn = (code) => [...code.matchAll(IMPORT)].map((match) => match[1] ?? match[2]);

const entryPoints = new Map(
  projects.flatMap(({ folder, manifest }) =>
    Object.entries(manifest.exports ?? {}).map(([subpath, file]) => [
      posix.join(manifest.name, subpath),
      posix.join(folder, file.replace('dist', 'src')),
    ]),
  ),
);

/** Each source file, with the source files that it imports. */
const graph = new Map(
  projects
    .flatMap(({ folder }) => filesBelow(`${root}${folder}/src`).map((file) => `${folder}/src/${file}`))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      file,
      specifiersIn(readFileSync(root + file, 'utf8'))
        .flatMap((name) =>
          name.startsWith('.') ? posix.join(posix.dirname(file), name) : (entryPoints.get(name) ?? []),
        )
        .map((target) => target.replace(/\.js$/, '.ts')),
    ]),
);

function circlesIn(imports) {
  const circles = new Set();
  const seen = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.add([...path.slice(path.indexOf(file)), file].join(' > '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const target of imports.get(file)) visit(target, [...path, file]);
  }
  for (const file of imports.keys()) visit(file, []);
  return [...circles];
}

const coreFiles = [...graph.keys()].filter((file) => file.startsWith(CORE));
const roomOf = (file) => /^([^/]+)\//.exec(file.slice(CORE.length))?.[1];

test('every form of import is seen, and so is a circle', (t) => {
  const code = [
    "import type { A } from './a.js';",
    "import {\n  b,\n  type B,\n} from './b.js';",
    "export * from './c.js';",
    "export type { D } from './d.js';",
    "import './e.js';",
    "export type F = import('./f.js').F;",
    "export const text = 'not an import';",
  ].join('\n');
  t.deepEqual(specifiersIn(code), ['./a.js', './b.js', './c.js', './d.js', './e.js', './f.js']);
  t.deepEqual(circlesIn(new Map(Object.entries({ a: ['b', 'c'], b: ['c'], c: ['d'], d: ['b'] }))), [
    'b > c > d > b',
  ]);
  t.true(graph.get('middlewares/stacks/src/index.ts').length > 0);
});

test('there is no import circle, types included', (t) => {
  t.deepEqual(circlesIn(graph), []);
});

test('a room of core imports only from the rooms that it stands on', (t) => {
  t.deepEqual([...new Set(coreFiles.map(roomOf).filter(Boolean))].sort(), [...ROOMS, 'kit'].sort());
  const floorOf = (file) => (ROOMS.includes(roomOf(file)) ? ROOMS.indexOf(roomOf(file)) : ROOMS.length);
  const upward = coreFiles.flatMap((file) =>
    graph
      .get(file)
      .filter((target) => floorOf(target) > floorOf(file))
      .map((target) => `${file} > ${target}`),
  );
  t.deepEqual(upward, []);
});

test('core has at most three loose files', (t) => {
  const loose = coreFiles.filter((file) => !roomOf(file));
  t.true(loose.length <= 3, loose.join());
});
