import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import test from 'ava';
import { publint } from 'publint';
import { filesBelow, packages, root } from '../../scripts/workspace.js';
import { compile } from '../support/compiler.js';
import { findProgram, needing } from '../support/needs.js';

const scratch = await mkdtemp(join(tmpdir(), 'plyware-install-'));
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const tarballOf = (name) => join(scratch, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
// Without the variables of the npm that runs the tests, which would point a child back at the checkout.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)),
  ),
  NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS,
};
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout;
const install = (folder, ...args) =>
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);

const service = (core, prefix) => `
  import { chainHandlers, json } from '${core}';
  import { cors } from '${prefix}/cors';
  import { serve } from '${prefix}/node';
  const server = await serve(chainHandlers(cors({ origins: '*' }))(() => json('hello')), { port: 0 });
  const response = await fetch(server.url);
  console.log(await response.json(), response.headers.get('access-control-allow-origin'));
  await server.close();
`;

async function project(name, specs) {
  const folder = join(scratch, name);
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await install(folder, ...specs);
  return folder;
}

const evaluate = (folder, code, type = 'module') =>
  run(folder, process.execPath, `--input-type=${type}`, '-e', code);

/** A package and the Plyware packages that it declares, which stand in for a registry. */
function withOwnDependencies(name) {
  const { dependencies, peerDependencies } = packages.find(({ manifest }) => manifest.name === name).manifest;
  const own = Object.keys({ ...dependencies, ...peerDependencies }).filter((other) =>
    other.startsWith('@plyware/'),
  );
  return [...new Set([name, ...own.flatMap(withOwnDependencies)])];
}

let installing;

/** One run of npm makes a project for each package. Nothing is hoisted, so each has only what it asked for. */
function installEachAlone() {
  installing ??= (async () => {
    const folder = join(scratch, 'alone');
    for (const { name, manifest } of packages) {
      const dependencies = Object.fromEntries(
        withOwnDependencies(manifest.name).map((own) => [own, `file:${tarballOf(own)}`]),
      );
      await mkdir(join(folder, name), { recursive: true });
      await writeFile(
        join(folder, name, 'package.json'),
        JSON.stringify({ name: `alone-${name}`, dependencies }),
      );
    }
    await writeFile(
      join(folder, 'package.json'),
      JSON.stringify({ workspaces: packages.map(({ name }) => name) }),
    );
    await install(folder, '--install-strategy=nested');
    return folder;
  })();
  return installing;
}

/** What `publint run --strict` fails on. */
async function lint(name) {
  const tarball = new Uint8Array(await readFile(tarballOf(name))).buffer;
  const { messages } = await publint({ pack: { tarball }, strict: true });
  return messages.filter(({ type }) => type === 'error');
}

/** The code and declarations of an installed package whose maps do not lead to TypeScript that came with it. */
function lostSources(folder) {
  const dist = join(folder, 'dist');
  const built = filesBelow(dist).filter((file) => /^(?!sources\/).*\.(js|d\.ts)$/.test(file));
  return built.filter((file) => {
    const { sources } = JSON.parse(readFileSync(join(dist, `${file}.map`), 'utf8'));
    return !sources.every(
      (source) => source.endsWith('.ts') && existsSync(join(dist, dirname(file), source)),
    );
  });
}

test.before(async () => {
  const folders = [root, ...packages.map(({ folder }) => join(root, folder))];
  await run(scratch, 'npm', 'pack', '--ignore-scripts', '--silent', ...folders);
});
test.after.always(() => rm(scratch, { recursive: true, force: true }));

for (const { name, manifest } of packages) {
  test.serial(`${manifest.name} passes publint, installs alone and loads`, async (t) => {
    t.deepEqual(await lint(manifest.name), []);
    const folder = join(await installEachAlone(), name);
    const names = await evaluate(
      folder,
      `console.log(Object.keys(require('${manifest.name}')).join())`,
      'commonjs',
    );
    t.is(names.trim(), Object.keys(await import(manifest.name)).join());
    t.deepEqual(lostSources(join(folder, 'node_modules', manifest.name)), []);
  });
}

test.serial('a package that is installed alone can reach nothing that another brought', async (t) => {
  const shared = await readdir(join(await installEachAlone(), 'node_modules'));
  t.deepEqual(
    shared.filter((name) => !/^(alone-|\.)/.test(name)),
    [],
  );
});

test('the types of every package resolve', async (t) => {
  const entrypoints = ['.', './core/kit', ...packages.map(({ name }) => `./${name}`)];
  for (const name of ['plyware', ...packages.map(({ manifest }) => manifest.name)]) {
    const contents = createPackageFromTarballData(await readFile(tarballOf(name)));
    const { types, problems } = await checkPackage(contents, name === 'plyware' ? { entrypoints } : {});
    // The tool's "esm-only" profile: `require` loads ESM on every Node that we support.
    const real = problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind));
    t.deepEqual([types.kind, real], ['included', []], name);
  }
});

test('separate packages serve a request', async (t) => {
  const folder = await project(
    'separate',
    ['@plyware/core', '@plyware/node', '@plyware/cors'].map(tarballOf),
  );
  t.is(await evaluate(folder, service('@plyware/core', '@plyware')), 'hello *\n');
});

test('plyware installs from a tarball, and works from JavaScript, CommonJS and TypeScript', async (t) => {
  t.deepEqual(await lint('plyware'), []);
  const folder = await project('tarball', [tarballOf('plyware'), '@types/node@20', '@opentelemetry/api@1']);
  t.is(await evaluate(folder, service('plyware', 'plyware')), 'hello *\n');

  t.deepEqual(lostSources(join(folder, 'node_modules/plyware')), []);

  const requireAll = packages.map(({ name }) => `require('plyware/${name}');`).join('');
  t.is(
    await evaluate(folder, `${requireAll} console.log(require('plyware').text('a').status)`, 'commonjs'),
    '200\n',
  );

  const importAll = packages
    .map(({ name }, index) => `export * as p${index} from 'plyware/${name}';`)
    .join('\n');
  await writeFile(join(folder, 'main.ts'), service('plyware', 'plyware') + importAll);
  t.is(await compile(['main.ts', '--skipLibCheck', 'false'], folder), '');
});

needing(
  test,
  'git',
  findProgram('git'),
)('plyware installs from a git URL and serves a request', async (t) => {
  const repository = join(scratch, 'repository');
  await cp(root, repository, {
    recursive: true,
    filter: (path) => !['node_modules', 'dist', 'coverage', '.git'].includes(basename(path)),
  });
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Snapshot');

  const folder = await project('git', [`git+${pathToFileURL(repository)}`]);
  t.is(await evaluate(folder, service('plyware', 'plyware')), 'hello *\n');
});
