// The manual as printed: its code is compiled and run, unchanged, beside the package that npm installs.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import test from 'ava';
import { packages, root } from '../scripts/workspace.js';
import { anchorsOf, blocksOf, pages, proseOf, read } from './docs/pages.js';
import { eventually } from './support/async.js';
import { compile } from './support/compiler.js';
import { freePort } from './support/daemon.js';
import { createProject, installed } from './support/installed.js';
import { needing } from './support/needs.js';
import { hasPostgres, startPostgres } from './support/postgres.js';
import { startProcess, startService } from './support/process.js';

/** The blocks of these pages are the files of whole projects, which test/recipes builds and runs. */
const PROJECT_PAGES = ['docs/recipes.md', 'docs/tutorial.md', 'docs/writing-middleware.md'];

/** These blocks need a database, Redis or a certificate, so they are only compiled here. */
const NEEDS_SERVICE =
  /from '(pg|postgres|mysql2.*|knex|redis|ioredis|.*sqlite3?|@electric-sql\/pglite|plyware\/acme)'|'\/etc\//;

// What examples expect to find in a user's project.
const USER_FILES = { 'public/index.html': '<p>Hello' };
const USER_ENV = {
  ADMIN_PASSWORD: 'secret',
  PASSWORD: 'secret',
  CRON_KEY: 'key',
  ORIGINS: 'https://app.example',
};

const blocks = pages.filter((page) => !PROJECT_PAGES.includes(page)).flatMap(blocksOf);
const typed = blocks.filter(({ isTyped }) => isTyped);
const nameOf = ({ page, line }) => `${page.replaceAll('/', '_')}.${line}`;

/** Makes a project of these blocks, and compiles each to a .mjs file. Gives its folder and the compiler's messages. */
async function build(t, chosen, uses) {
  const files = Object.fromEntries(chosen.map((block) => [`${nameOf(block)}.mts`, block.code]));
  const folder = await createProject(t, { ...USER_FILES, ...files }, uses);
  return { folder, messages: await compile([...Object.keys(files), '--noEmit', 'false'], folder) };
}

function brokenLinks(base) {
  return pages.flatMap((page) =>
    [...proseOf(read(page, base)).matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        if (!existsSync(join(base, target))) return true;
        return (
          anchor &&
          !anchorsOf(read(target.endsWith('.md') ? target : `${target}/README.md`, base)).includes(anchor)
        );
      })
      .map(([link]) => `${page}: ${link.slice(2, -1)}`),
  );
}

test('every package has a README, which the root README links to', (t) => {
  const missing = packages
    .map(({ folder }) => `${folder}/README.md`)
    .filter((page) => !pages.includes(page) || !read('README.md').includes(`(${page}`));
  t.deepEqual(missing, []);
});

test('the root README links to every page in docs', (t) => {
  const missing = pages.filter((page) => page.startsWith('docs/') && !read('README.md').includes(`(${page}`));
  t.deepEqual(missing, []);
});

test('no page imports a single package, or installs a name that is not published', (t) => {
  const wrong =
    /(from |import\(|require\()['"]@plyware\/|(npm (i|install)|(pnpm|yarn|bun) add)\b.* @?plyware\b/;
  t.deepEqual(
    pages.filter((page) => wrong.test(read(page))),
    [],
  );
});

test('every TypeScript block compiles by itself, and runs unless it needs a service', async (t) => {
  const { folder, messages } = await build(t, typed, true);
  t.is(messages, '');

  const runnable = typed.filter(({ code }) => !NEEDS_SERVICE.test(code));
  const runner = fileURLToPath(new URL('docs/run-blocks.js', import.meta.url));
  const files = runnable.map((block) => `${nameOf(block)}.mjs`);
  const { stdout } = await promisify(execFile)(process.execPath, [runner, ...files], {
    cwd: folder,
    env: USER_ENV,
  });
  const results = JSON.parse(stdout.trim().split('\n').at(-1));

  const outcomes = runnable.map(({ page, line, code }, index) => {
    const { faults, needsService } = results[files[index]];
    // What a block declares stands for the reader's own code, so the block runs only up to its first use.
    const declared = [...code.matchAll(/^declare (?:const|let|function|class) (\w+)/gm)].map(
      ([, name]) => name,
    );
    const isPartial = needsService || declared.some((name) => faults.includes(`${name} is not defined`));
    // A block may show how to throw.
    const unexpected = faults.slice(/^throw /m.test(code) ? 1 : 0);
    return { isPartial, faults: unexpected.map((fault) => `${page}:${line}: ${fault}`) };
  });
  const whole = outcomes.filter(({ isPartial }) => !isPartial);
  t.log(`${typed.length} blocks compile, and ${whole.length} of them run to their end.`);
  t.deepEqual(
    whole.flatMap(({ faults }) => faults),
    [],
  );
  t.true(whole.length > typed.length / 2);
});

test('every JavaScript block imports from plyware only what it exports', async (t) => {
  const lines = blocks
    .filter(({ isTyped }) => !isTyped)
    .map((block) => ({ ...block, code: block.code.match(/^import [^;]* from 'plyware.*/gm)?.join('\n') }))
    .filter(({ code }) => code);
  t.is((await build(t, lines, ['@types/node'])).messages, '');
});

test("the README's first example serves what the README says, with nothing else installed", async (t) => {
  const [{ code }] = blocksOf('README.md');
  const folder = await createProject(t, { 'server.mjs': code });
  const { url } = await startService(t, join(folder, 'server.mjs'));

  t.is((await fetch(url)).status, 401);
  const response = await fetch(url, { headers: { authorization: `Basic ${btoa('ann:secret')}` } });
  t.true(read('README.md').includes(`# ${await response.text()}`));
  t.is((await (await fetch(`${url}/.status`)).json()).totalCount, 2);
});

needing(
  test,
  'PostgreSQL',
  hasPostgres,
)("the README's ORM example answers 201 only for a stored row", async (t) => {
  const server = await startPostgres();
  t.teardown(() => server.stop());
  const database = await server.createDatabase(
    'create table orders (item text unique deferrable initially deferred)',
  );
  const { code } = blocksOf('README.md').find((block) => block.code.includes('withDrizzle'));
  const folder = await createProject(t, { 'server.mjs': code }, ['drizzle-orm', 'express', 'pg']);
  const { host, port, user } = database.config;
  const PORT = await freePort();
  startProcess(t, join(folder, 'server.mjs'), {
    env: { PORT, PGHOST: host, PGPORT: port, PGUSER: user, PGDATABASE: database.name },
  });
  const url = `http://127.0.0.1:${PORT}/orders/tea`;
  await eventually(() => fetch(url).catch(() => false));

  t.is((await fetch(url, { method: 'POST' })).status, 201);
  // The constraint is checked at the commit, after the route has sent its 201.
  t.like(await (await fetch(url, { method: 'POST' })).json(), { status: 500, code: 'commit_failed' });
  t.deepEqual(await database.query('select item from orders'), [{ item: 'tea' }]);
});

test('every relative link leads to a file and a heading', (t) => {
  t.deepEqual(brokenLinks(root), []);
});

test('the installed package has every page, with links that work', async (t) => {
  t.deepEqual(brokenLinks(await installed()), []);
});

test('the installed package has the script that npm would run, which does nothing there', async (t) => {
  const folder = await installed();
  const { scripts } = JSON.parse(read('package.json', folder));
  t.deepEqual(
    Object.keys(scripts).filter((name) => /^(pre|post)?(install|prepare)$/.test(name)),
    ['prepare'],
  );
  t.is((await promisify(execFile)(scripts.prepare, { cwd: folder, shell: true })).stdout, '');
});
