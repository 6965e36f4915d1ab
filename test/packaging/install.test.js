import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import test from 'ava';
import { packages, root } from '../../scripts/workspace.js';
import { compile } from '../support/compiler.js';
import { findProgram, needing } from '../support/needs.js';

const scratch = await mkdtemp(join(tmpdir(), 'plyware-install-'));
const tarballOf = (name) => join(scratch, `${name.replace('@', '').replace('/', '-')}-0.1.0.tgz`);
// Without the variables of the npm that runs the tests, which would point a child back at the checkout.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)),
  ),
  NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS,
};
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout;
const tool = (name) => join(root, 'test/node_modules/.bin', name);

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
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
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

test.before(async () => {
  const folders = [root, ...packages.map(({ folder }) => join(root, folder))];
  await run(scratch, 'npm', 'pack', '--ignore-scripts', '--silent', ...folders);
});
test.after.always(() => rm(scratch, { recursive: true, force: true }));

for (const { name, manifest } of packages) {
  test.serial(`${manifest.name} passes publint, installs alone and loads`, async (t) => {
    await run(scratch, tool('publint'), 'run', '--strict', tarballOf(manifest.name));
    const folder = await project(`alone-${name}`, withOwnDependencies(manifest.name).map(tarballOf));
    const names = await evaluate(
      folder,
      `console.log(Object.keys(require('${manifest.name}')).join())`,
      'commonjs',
    );
    t.is(names.trim(), Object.keys(await import(manifest.name)).join());
  });
}

test.serial('the types of every package resolve', async (t) => {
  const entrypoints = ['.', './core/kit', ...packages.map(({ name }) => `./${name}`)];
  for (const name of ['plyware', ...packages.map(({ manifest }) => manifest.name)]) {
    const contents = createPackageFromTarballData(await readFile(tarballOf(name)));
    const { types, problems } = await checkPackage(contents, name === 'plyware' ? { entrypoints } : {});
    // The tool's "esm-only" profile: `require` loads ESM on every Node that we support.
    const real = problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind));
    t.deepEqual([types.kind, real], ['included', []], name);
  }
});

test.serial('separate packages serve a request', async (t) => {
  const folder = await project(
    'separate',
    ['@plyware/core', '@plyware/node', '@plyware/cors'].map(tarballOf),
  );
  t.is(await evaluate(folder, service('@plyware/core', '@plyware')), 'hello *\n');
});

test.serial(
  'plyware installs from a tarball, and works from JavaScript, CommonJS and TypeScript',
  async (t) => {
    await run(scratch, tool('publint'), 'run', '--strict', tarballOf('plyware'));
    const folder = await project('tarball', [tarballOf('plyware'), '@types/node@20', '@opentelemetry/api@1']);
    t.is(await evaluate(folder, service('plyware', 'plyware')), 'hello *\n');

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
  },
);

needing(
  test.serial,
  'git',
  findProgram('git'),
)('plyware installs from a git URL and serves a request', async (t) => {
  const repository = join(scratch, 'repository');
  await cp(root, repository, {
    recursive: true,
    filter: (path) => !['node_modules', 'dist', '.git'].includes(basename(path)),
  });
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Snapshot');

  const folder = await project('git', [`git+${pathToFileURL(repository)}`]);
  t.is(await evaluate(folder, service('plyware', 'plyware')), 'hello *\n');
});
