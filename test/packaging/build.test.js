import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import test from 'ava';
import { filesBelow, root } from '../../scripts/workspace.js';
import { eventually } from '../support/async.js';
import { startProcess } from '../support/process.js';

// The project's own scripts and settings, around two tiny packages. Each test goes on from the one before.
const workspace = mkdtempSync(join(tmpdir(), 'plyware-build-'));
const at = (path) => join(workspace, path);
const read = (path) => readFileSync(at(path), 'utf8');
const SOURCE = 'shared/core/src/index.ts';
const BUILT = 'shared/core/dist/index.js';
const BROKEN = "export const word: number = 'broken';";
const AVA = join(root, 'test/node_modules/ava/entrypoints/cli.mjs');

function write(path, text) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), text);
}

const sourceWith = (word) => `export interface Unused {
  word: string;
}

export const word: string = '${word}';
export function fail(): never {
  throw new Error(word);
}
`;

async function run(t, file, args = [], options = {}) {
  const { exited, output } = startProcess(t, file, { args, cwd: workspace, ...options });
  return { ...(await exited), text: output.stdout + output.stderr };
}
const build = (t) => run(t, 'scripts/build.js');
const output = () =>
  ['dist', 'shared/core/dist'].flatMap((dist) =>
    filesBelow(at(dist)).map((file) => [file, read(`${dist}/${file}`)]),
  );

test.before(() => {
  for (const path of [
    'scripts',
    'package.json',
    '.c8rc.json',
    'test/package.json',
    'test/ava.config.js',
    'test/support/aliases.js',
    'test/support/process.js',
  ]) {
    cpSync(join(root, path), at(path), { recursive: true });
  }
  const config = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  config.compilerOptions.types = [];
  write('tsconfig.json', JSON.stringify(config));
  for (const path of [
    'node_modules/typescript',
    'node_modules/rolldown',
    'test/node_modules/ava',
    'test/node_modules/c8',
  ]) {
    mkdirSync(dirname(at(path)), { recursive: true });
    symlinkSync(join(root, path), at(path));
  }
  write('shared/core/package.json', '{ "type": "module" }');
  write(SOURCE, sourceWith('first'));
  write('middlewares/extra/package.json', '{ "type": "module" }');
  write('middlewares/extra/src/index.ts', "export { word } from '@plyware/core';");
  write(
    'test/word.test.js',
    `import test from 'ava';
    import { word } from '../${BUILT}';
    test('the word is ' + word, (t) => t.pass());`,
  );
});
test.after.always(() => rmSync(workspace, { recursive: true }));

test.serial('stack traces and declarations lead to the TypeScript', async (t) => {
  t.like(await build(t), { code: 0, text: '' });
  write('fail.js', `(await import('./${BUILT}')).fail();`);
  const { text } = await run(t, 'fail.js', [], { nodeArgs: ['--enable-source-maps'] });
  t.regex(text, /at .*shared\/core\/src\/index\.ts:7:9/);

  const sourceOf = (map) => resolve(dirname(at(map)), JSON.parse(read(map)).sources[0]);
  t.is(sourceOf('shared/core/dist/index.d.ts.map'), at(SOURCE));
  t.is(readFileSync(sourceOf('dist/extra/index.d.ts.map'), 'utf8'), "export { word } from 'plyware/core';");
});

test.serial('a failed build writes nothing, and AVA refuses to run', async (t) => {
  const before = output();
  write(SOURCE, BROKEN);
  t.like(await build(t), { code: 1 });
  const { code, text } = await run(t, AVA, [], { cwd: at('test') });
  t.is(code, 1);
  t.regex(text, /error TS2322.*no test was run/s);
  t.deepEqual(output(), before);
});

test.serial('AVA builds a changed source first, and coverage is counted in its lines', async (t) => {
  write(SOURCE, sourceWith('second'));
  const { scripts } = JSON.parse(read('package.json'));
  const [, c8, ...args] = scripts.coverage.split(' ');
  const { code, text } = await run(t, c8, args, { env: { NODE_V8_COVERAGE: undefined } });
  t.is(code, 0, text);
  t.regex(text, /the word is second/);
  t.regex(text, /index\.ts .*\| 6-8/);
  t.deepEqual(
    Object.keys(JSON.parse(read('coverage/coverage-summary.json')))
      .slice(1)
      .map((path) => path.slice(-SOURCE.length)),
    [SOURCE],
  );
});

test.serial('a damaged dist is repaired', async (t) => {
  const before = output();
  rmSync(at(BUILT));
  write('dist/core/stray.js', '');
  await build(t);
  t.deepEqual(output(), before);
});

test.serial(
  'watching builds each change, outlives a fault, and leaves nothing of a removed package',
  async (t) => {
    const { printed } = startProcess(t, at('scripts/build.js'), { args: ['--watch'] });
    await printed(/Built/);
    write(SOURCE, BROKEN);
    await printed(/error TS2322.*Failed/s);
    t.regex(read(BUILT), /second/);

    for (const name of ['package.json', 'src']) rmSync(at(`middlewares/extra/${name}`), { recursive: true });
    write(SOURCE, sourceWith('third'));
    await eventually(() => read(BUILT).includes('third') && !existsSync(at('middlewares/extra')), 150_000);
    t.deepEqual(['dist/extra', 'dist/sources/extra'].map(at).filter(existsSync), []);
  },
);
