// `plyware` as a user gets it: packed and installed by npm, once for all test files, and again when its files change.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { stateOfSources } from '../../scripts/freshness.js';
import { packages, root } from '../../scripts/workspace.js';

const CACHE = join(root, 'test/node_modules/.cache/installed');
const STAMP = join(CACHE, 'stamp');
const LOCK = join(CACHE, 'lock');

/** Without the variables of the npm that runs the tests, which would point a child back at the checkout. */
export const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)),
  ),
  NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS ?? process.env.NODE_EXTRA_CA_CERTS,
};

let installing;

/** Gives the folder of the installed package, `.../node_modules/plyware`. It is shared, so only read it. */
export function installed() {
  installing ??= installOnce().then(() => join(CACHE, 'node_modules/plyware'));
  return installing;
}

/**
 * Makes an ESM project outside the checkout, which is removed when the test ends, and gives its folder.
 * It can import `plyware` and the packages in `uses`, and nothing else: not `@plyware/core`, for one.
 * @param files Texts by their paths.
 * @param uses Names from test/package.json, or `true` for all that are not Plyware's.
 * @param parent Another folder to make it in.
 */
export async function createProject(t, files = {}, uses = [], parent = tmpdir()) {
  const folder = await realpath(await mkdtemp(join(parent, 'plyware-project-')));
  t.teardown(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));
  await writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }', ...files });
  await addPackage(folder, 'plyware', await installed());
  for (const name of uses === true ? outsidePackages() : uses) await addPackage(folder, name);
  return folder;
}

/** Links a package into a project, by default from the tests' own. */
export async function addPackage(folder, name, source = join(root, 'test/node_modules', name)) {
  const link = join(folder, 'node_modules', name);
  await mkdir(dirname(link), { recursive: true });
  await symlink(await realpath(source), link);
}

export async function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
}

function outsidePackages() {
  const { devDependencies, optionalDependencies } = JSON.parse(readFileSync(join(root, 'test/package.json')));
  return Object.keys({ ...devDependencies, ...optionalDependencies }).filter(
    (name) => !name.startsWith('@plyware/') && existsSync(join(root, 'test/node_modules', name)),
  );
}

async function installOnce() {
  const state = stateOfPackage();
  const isCurrent = async () => (await readFile(STAMP, 'utf8').catch(() => '')) === state;
  if (await isCurrent()) return;
  await lock();
  try {
    if (await isCurrent()) return;
    await rm(STAMP, { force: true });
    await rm(join(CACHE, 'node_modules/plyware'), { recursive: true, force: true });
    await writeFile(join(CACHE, 'package.json'), '{ "private": true }');
    const npm = (...args) => promisify(execFile)('npm', args, { cwd: CACHE, env: userEnv });
    const { stdout } = await npm('pack', '--ignore-scripts', '--silent', root);
    const tarball = stdout.trim().split('\n').at(-1);
    await npm('install', '--prefer-offline', '--no-audit', '--no-fund', '--no-package-lock', `./${tarball}`);
    await writeFile(STAMP, state);
  } finally {
    await rm(LOCK, { force: true });
  }
}

/** Changes with the source and with the pages. */
function stateOfPackage() {
  const hash = createHash('sha256').update(stateOfSources());
  for (const folder of ['.', 'docs', ...packages.map((each) => each.folder)]) {
    const pages = readdirSync(join(root, folder)).filter((name) => name.endsWith('.md'));
    for (const page of pages) hash.update(page).update(readFileSync(join(root, folder, page)));
  }
  return hash.digest('hex');
}

/** Test files are processes, so the lock is a file. It names its holder, who may have been killed. */
async function lock() {
  await mkdir(CACHE, { recursive: true });
  for (; ; await sleep(200)) {
    try {
      return await writeFile(LOCK, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      const holder = Number(await readFile(LOCK, 'utf8').catch(() => ''));
      if (holder && !isRunning(holder)) await rm(LOCK, { force: true });
    }
  }
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
