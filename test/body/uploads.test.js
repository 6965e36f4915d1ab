import {
  createReadStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { returns, uploads } from '@plyware/body';
import { chainHandlers, empty, HttpError, html, inject, json, stream } from '@plyware/core';
import { timeout } from '@plyware/timeout';
import { postgres, transaction, withKnex } from '@plyware/transaction';
import test from 'ava';
import knex from 'knex';
import pg from 'pg';
import { z } from 'zod';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startService } from '../support/process.js';
import { call, connect, start } from '../support/server.js';
import { MULTIPART, multipartOf } from './support.js';

const FILE = 'name=f; filename=a.txt';
const FORM = {
  method: 'POST',
  headers: { 'content-type': MULTIPART },
  body: multipartOf([FILE, 'new'], ['name=g; filename=b', 'other']),
};
const send = (handler, more) => inject(handler, { ...FORM, report() {}, ...more });
const openPage = useBrowser(test);

/** A folder for uploads, and one for kept files that already holds "old". `files()` gives what both hold. */
function folders(t, parent = tmpdir()) {
  const [dir, kept] = [tmpdir(), parent].map((root) => mkdtempSync(join(root, 'uploads-')));
  t.teardown(() => [dir, kept].map((folder) => rmSync(folder, { recursive: true, force: true })));
  const target = join(kept, 'a');
  writeFileSync(target, 'old');
  const contents = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  return { dir, kept, target, files: () => [...contents(dir), ...contents(kept)] };
}

const keeping = (target, then) => async (request) => {
  await request.context.files[0].keep(target);
  return then(request);
};

test('a kept file replaces its target only on success, also on another file system', async (t) => {
  for (const parent of [tmpdir(), '/dev/shm'].filter(existsSync)) {
    for (const [answer, content] of [
      [() => empty(), 'new'],
      [() => json({}, { status: 422 }), 'old'],
      [() => Promise.reject(new Error('Failed.')), 'old'],
    ]) {
      const { dir, target, files } = folders(t, parent);
      await send(uploads({ dir })(keeping(target, answer)));
      t.deepEqual(files(), [content]);
    }
  }
});

test('keep() makes folders, and fails at once for a path that cannot be written or after the end', async (t) => {
  const { dir, kept, target } = folders(t);
  let file;
  const handler = uploads({ dir })(async ({ context }) => {
    [file] = context.files;
    await t.throwsAsync(file.keep(kept), { message: /is a folder/ });
    await t.throwsAsync(file.keep(join(target, 'below-a-file')));
    file.keep(join(kept, 'x/y/z'));
    return empty();
  });
  t.is((await send(handler)).status, 204);
  t.is(readFileSync(join(kept, 'x/y/z'), 'utf8'), 'new');
  await t.throwsAsync(file.keep(target), { message: /after the end/ });
});

test('a file that cannot be put in its place is saved under a name that is reported', async (t) => {
  const { dir, kept } = folders(t);
  const target = join(kept, 'b');
  const reports = [];
  const handler = uploads({ dir })(keeping(target, () => mkdirSync(target) ?? empty()));
  t.is((await send(handler, { report: (error) => reports.push(error) })).status, 500);
  t.is(readFileSync(/content is in (.*)\.$/.exec(reports[0].message)[1], 'utf8'), 'new');
});

test('when the commit is unknown, a kept file takes a free path and replaces none', async (t) => {
  const { dir, kept, target, files } = folders(t);
  const failLate = ({ scope }) => scope.finalize() && Promise.reject(new Error('The link was lost.'));
  for (const path of [target, join(kept, 'b')])
    t.is((await (await send(uploads({ dir })(keeping(path, failLate)))).json()).code, 'commit_unknown');
  t.deepEqual(files(), ['new', 'old', 'new']);
  t.regex(readdirSync(dir)[0], /^unplaced-/);
});

test('a refused form leaves nothing', async (t) => {
  const { dir, files } = folders(t);
  for (const [options, code, body = FORM.body] of [
    [{ maxFileBytes: 4 }, 'file_too_large'],
    [{ maxFiles: 1 }, 'too_many_files'],
    [{ schema: z.object({ title: z.string() }) }, 'invalid_body'],
    [{}, 'invalid_multipart', FORM.body.subarray(0, -12)],
  ]) {
    t.is(
      (
        await (
          await send(
            uploads({ dir, ...options })(() => empty()),
            { body },
          )
        ).json()
      ).code,
      code,
    );
    t.deepEqual(files(), ['old']);
  }
});

test('a file reaches the disk as it arrives, and can be streamed back', async (t) => {
  const { dir } = folders(t);
  async function* body() {
    yield `--edge\r\nContent-Disposition: form-data; ${FILE}\r\n\r\n`;
    for (let count = 0; count < 100; count++) yield Buffer.alloc(65_536);
    t.true(statSync(join(dir, readdirSync(dir)[0])).size > 50 * 65_536);
    yield '\r\n--edge--\r\n';
  }
  const handler = uploads({ dir, maxBytes: 1e7 })(({ context }) =>
    stream(createReadStream(context.files[0].path)),
  );
  t.is((await (await send(handler, { body: body() })).text()).length, 100 * 65_536);
  await eventually(() => readdirSync(dir).length === 0);
});

test('a disconnect leaves nothing, during the upload or after keep()', async (t) => {
  for (const sent of [FORM.body.subarray(0, -12), FORM.body]) {
    const { dir, target, files } = folders(t);
    const isKept = deferred();
    const hang = () => isKept.resolve() ?? new Promise(() => {});
    const client = await connect(t, (await start(t, uploads({ dir })(keeping(target, hang)))).port);
    client.send(
      `POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${MULTIPART}\r\nContent-Length: ${FORM.body.length}\r\n\r\n${sent}`,
    );
    await (sent === FORM.body ? isKept.promise : eventually(() => readdirSync(dir).length > 0));
    client.socket.destroy();
    await eventually(() => readdirSync(dir).length === 0);
    t.deepEqual(files(), ['old']);
  }
});

test('a handler that succeeds after its timeout keeps nothing', async (t) => {
  const { dir, target, files } = folders(t);
  const clock = fakeClock();
  const late = async () => {
    await clock.advance(2000);
    return empty();
  };
  const handler = chainHandlers(timeout({ ms: 1000, clock }), uploads({ dir }))(keeping(target, late));
  t.is((await send(handler)).status, 504);
  await eventually(() => readdirSync(dir).length === 0);
  t.deepEqual(files(), ['old']);
});

test('a start removes what a killed process left, and spares a living one and other files', async (t) => {
  const { dir, kept, target, files } = folders(t);
  const program = new URL('upload-service.js', import.meta.url);
  const [killed, living] = await Promise.all(
    [1, 2].map(() => startService(t, program, { env: { DIR: dir } })),
  );
  const lost = call(`${killed.url}/?to=${target}`, FORM).catch(() => {});
  const answer = call(`${living.url}/?to=${join(kept, 'b')}`, FORM);
  await Promise.all([killed.printed(/kept/), living.printed(/kept/)]);
  await killed.stop('SIGKILL');
  await lost;

  const elsewhere = (digit) => `.upload-000000000000-1-1-${digit.repeat(24)}`;
  for (const [name, content, ageMs] of [
    [elsewhere('a'), 'busy', 0],
    [elsewhere('b'), 'stale', 1e7],
    ['photo', 'mine', 1e7],
  ]) {
    writeFileSync(join(dir, name), content);
    utimesSync(join(dir, name), new Date(), new Date(Date.now() - ageMs));
  }
  uploads({ dir });
  living.child.stdin.write('\n');
  t.is((await answer).status, 204);
  t.deepEqual(files(), ['busy', 'mine', 'old', 'new']);
});

needing(
  test,
  'PostgreSQL',
  hasPostgres,
)('files and answers match the rows, on either side of a transaction', async (t) => {
  const database = await startPostgres();
  const pool = new pg.Pool((await database.createDatabase()).config);
  t.teardown(() => pool.end().then(() => database.stop()));
  await pool.query('create table photos (id int unique deferrable initially deferred)');
  const CONFLICT = "do $$ begin raise exception using errcode = '40001'; end $$";

  for (const side of ['inside', 'outside']) {
    async function run(then, ...inner) {
      await pool.query('delete from photos');
      const { dir, target, files } = folders(t);
      const layers = [transaction({ driver: postgres(pool), retries: 1 }), uploads({ dir })];
      const stack = chainHandlers(...(side === 'inside' ? layers : layers.reverse()), ...inner);
      let tries = 0;
      const { status } = await send(
        stack(async ({ context }) => {
          await context.tx.query('insert into photos values (1)');
          if (++tries === 1) await context.files[0].keep(target);
          await then(context, tries, target);
          return json({ id: 'one' });
        }),
      );
      return [status, (await pool.query('select from photos')).rowCount, ...files()];
    }

    let seen;
    const look = ({ afterCommit }, _, target) =>
      afterCommit(() => {
        seen = readFileSync(target, 'utf8');
      });
    t.deepEqual([...(await run(look)), seen], [200, 1, 'new', 'new'], side);
    t.deepEqual(
      (await run(({ tx }) => tx.query('insert into photos values (1)'))).slice(1),
      [0, 'old'],
      side,
    );
    t.deepEqual(await run(({ rollbackOnly }) => rollbackOnly()), [200, 0, 'old'], side);
    t.deepEqual(await run(() => Promise.reject(new HttpError(409))), [409, 0, 'old'], side);
    t.deepEqual(await run(({ tx }, tries) => tries === 1 && tx.query(CONFLICT)), [200, 1, 'old'], side);
    t.deepEqual(await run(() => {}, returns({ 200: z.object({ id: z.int() }) })), [500, 0, 'old'], side);
  }
});

needing(
  test,
  'PostgreSQL',
  hasPostgres,
)('a kept file follows its savepoint, on either side of a transaction', async (t) => {
  const database = await startPostgres();
  const { config } = await database.createDatabase();
  const pools = [new pg.Pool(config), new pg.Pool(config)];
  t.teardown(() => Promise.all(pools.map((pool) => pool.end())).then(() => database.stop()));
  const { driver, db } = await withKnex(pools[1], (pool) => knex({ client: 'pg', connectionPool: pool }));
  async function manual(_, work) {
    const own = await db.transaction();
    await work().then(
      () => own.commit(),
      () => own.rollback(),
    );
  }
  const plain = transaction({ driver: postgres(pools[0]) });
  const ways = [
    [plain, (tx, work) => tx.savepoint(work)],
    [transaction({ driver }), (_, work) => db.transaction(work)],
    [transaction({ driver }), manual],
    [transaction({ driver, methods: ['PUT'] }), (_, work) => db.transaction(work)],
    [chainHandlers(plain, transaction({ driver })), (_, work) => db.transaction(work)],
  ];
  for (const [layer, inSavepoint] of ways) {
    for (const isInside of [true, false]) {
      const { dir, kept, target, files } = folders(t);
      const layers = [layer, uploads({ dir })];
      const stack = chainHandlers(...(isInside ? layers : layers.reverse()));
      const handler = stack(async ({ context: { tx, files: sent } }) => {
        await inSavepoint(tx, () => sent[1].keep(join(kept, 'b')));
        for (const file of sent) {
          const work = () => file.keep(target).then(() => Promise.reject(new Error('Failed.')));
          await inSavepoint(tx, work).catch(() => {});
        }
        return empty();
      });
      t.deepEqual([(await send(handler)).status, ...files()], [204, 'old', 'other']);
    }
  }
});

needing(
  test,
  'Chromium',
  chromium,
)('a browser’s form arrives as it was meant', async (t) => {
  const { dir } = folders(t);
  const page = `<meta charset=utf-8><form method=post enctype=multipart/form-data>
    <input name="to[city]" value="Köln"><input name=age type=number><input name=note><input name=none type=file>
    <select name=size><option value="">Any</select><input name=tags type=checkbox value=red checked>
    <input name=cv type=file><button>Send</button></form>`;
  const schema = z.object({
    to: z.object({ city: z.string() }),
    age: z.coerce.number().optional(),
    note: z.string(),
    size: z.enum(['s']).optional(),
    tags: z.array(z.string()),
  });
  const upload = uploads({ dir, schema })(({ context }) => json([context.fields, context.files]));
  const { url } = await start(t, (request) => (request.method === 'POST' ? upload(request) : html(page)));
  const tab = await openPage(t, url);
  await tab.setInputFiles('[name=cv]', {
    name: 'résumé "1".txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('abc'),
  });
  const [response] = await Promise.all([
    tab.waitForResponse((one) => one.request().method() === 'POST'),
    tab.click('button'),
  ]);
  const [fields, files] = await response.json();
  t.deepEqual(fields, { to: { city: 'Köln' }, note: '', tags: ['red'] });
  t.like(files, [{ name: 'cv', filename: 'résumé "1".txt', type: 'text/plain', size: 3 }]);
  t.is(files.length, 1);
});
