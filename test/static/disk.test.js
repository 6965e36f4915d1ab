import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { compress } from '@plyware/compress';
import { chainHandlers, inject } from '@plyware/core';
import { etag } from '@plyware/etag';
import { file, serveStatic } from '@plyware/static';
import test from 'ava';
import fc from 'fast-check';
import { eventually } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, open, start } from '../support/server.js';
import { clientOf, passedOn, site, tree } from './tree.js';

const onLinux = fs.existsSync('/proc/self/fd') ? test : test.skip;
const LARGE = randomBytes(1_000_000);

/** A root with secrets beside it and hidden in it, and links to them. */
function guardedRoot(t) {
  const root = join(
    tree(t, {
      secret: 'SECRET',
      'public-old/secret': 'SECRET',
      'public/.env': 'SECRET',
      'public/.git/secret': 'SECRET',
      'public/.well-known/.env': 'SECRET',
      'public/.well-known/security.txt': 'contact',
      'public/sub/a.txt': 'open',
    }),
    'public',
  );
  const links = { out: '../secret', up: '..', old: '../public-old', env: '.env', loop: 'loop', in: 'sub' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(root, name));
  fs.symlinkSync('../../secret', join(root, 'sub/a.txt.gz'));
  return root;
}

function descriptorsIn(root) {
  return fs.readdirSync('/proc/self/fd').filter((name) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${name}`).startsWith(root);
    } catch {
      return false; // Closed since it was listed.
    }
  }).length;
}

test('links work within the root, and lead neither out of it nor to dotfiles', async (t) => {
  const get = site({ root: guardedRoot(t), listing: true });
  for (const url of [
    '/out',
    '/up/secret',
    '/up/',
    '/old/secret',
    '/env',
    '/loop',
    '/.env',
    '/../secret',
    '//sub/a.txt',
  ])
    t.is((await get(url)).text, 'passed on', url);
  t.is((await get('/in/a.txt', { 'accept-encoding': 'gzip' })).text, 'open');
  t.is((await get('/.well-known/security.txt')).text, 'contact');
  t.deepEqual((await get('/')).text.match(/(?<=href=")[^"]+/g), ['.well-known/', 'in/', 'sub/']);
});

test('no spelling of a path reaches a secret or causes an error', async (t) => {
  const root = guardedRoot(t);
  const get = site({ root });
  const download = clientOf((request) => file(request, request.query.get('name'), { root }));
  const names =
    '.. . %2e%2e %252e%252e %c0%ae secret .env %2eenv .git .well-known sub up old out public-old %00 % \0';
  const steps = fc.tuple(
    fc.constantFrom('/', '/', '/', '//', '\\', '%2f', '%5c'),
    fc.constantFrom(...names.split(' ')),
  );
  const paths = fc.array(steps, { minLength: 1, maxLength: 4 }).map((all) => all.flat().join(''));
  const property = fc.asyncProperty(paths, async (path) =>
    [await get(path), await download(`/?name=${path}`)].every(({ status }) => status === 404),
  );
  await holds(t, property, 500);
  t.is((await get('/sub'.repeat(100_000))).status, 404);
});

test('a root that is a link follows a deployment', async (t) => {
  const base = tree(t, { 'one/a.txt': 'one', 'two/a.txt': 'two' });
  const current = join(base, 'current');
  fs.symlinkSync('one', current);
  const get = site({ root: pathToFileURL(current) });
  t.is((await get('/a.txt')).text, 'one');
  fs.unlinkSync(current);
  fs.symlinkSync('two', current);
  t.is((await get('/a.txt')).text, 'two');
});

test('Last-Modified serves for conditions and for If-Range', async (t) => {
  const root = tree(t, { 'a.txt': 'abc' });
  fs.utimesSync(join(root, 'a.txt'), 1e9, 1e9 + 0.5);
  const get = site({ root });
  const date = 'Sun, 09 Sep 2001 01:46:40 GMT';
  t.is((await get('/a.txt', { 'if-modified-since': date })).status, 304);
  t.is((await get('/a.txt', { 'if-range': date, range: 'bytes=1-' })).text, 'bc');
  t.is((await get('/a.txt', { 'if-range': date.replace(':40', ':41'), range: 'bytes=1-' })).text, 'abc');
});

test('a new version with the same size and the fixed date of a reproducible build gets a new tag', async (t) => {
  const root = tree(t, {});
  const get = site({ root });
  async function deploy(content) {
    fs.writeFileSync(join(root, 'a.txt'), content);
    fs.utimesSync(join(root, 'a.txt'), 1, 1);
    return (await get('/a.txt')).headers.etag;
  }
  const first = await deploy('one');
  t.true(await eventually(async () => (await deploy('two')) !== first));
});

test('a twin from an earlier build is not sent', async (t) => {
  const root = tree(t, { 'a.js': 'new', 'a.js.gz': 'old' });
  fs.utimesSync(join(root, 'a.js.gz'), 1e9, 1e9);
  t.is((await site({ root })('/a.js', { 'accept-encoding': 'gzip' })).text, 'new');
});

test('a large file and its ranges arrive intact under compress and etag', async (t) => {
  const stack = chainHandlers(compress(), etag(), serveStatic({ root: tree(t, { 'a.txt': LARGE }) }));
  const { url } = await start(t, stack(passedOn));
  const get = (headers) => call(`${url}/a.txt`, { headers: { 'accept-encoding': 'gzip', ...headers } });
  const whole = await get();
  t.true(gunzipSync(whole.body).equals(LARGE));
  t.true((await get({ range: 'bytes=70000-300000' })).body.equals(LARGE.subarray(70_000, 300_001)));
  t.like(await get({ 'if-none-match': whole.headers.etag }), {
    status: 304,
    headers: { etag: whole.headers.etag },
  });
});

test('a file that is replaced is sent whole as it was, and one that is cut short fails', async (t) => {
  const root = tree(t, { 'a.bin': LARGE, 'b.bin': LARGE, next: 'new' });
  const handler = serveStatic({ root })(passedOn);
  const replaced = await inject(handler, { url: '/a.bin' });
  fs.renameSync(join(root, 'next'), join(root, 'a.bin'));
  t.true((await replaced.bytes()).equals(LARGE));
  const cut = await inject(handler, { url: '/b.bin', report() {} });
  fs.truncateSync(join(root, 'b.bin'), 10);
  await t.throwsAsync(cut.bytes());
  t.regex((await cut.outcome).error.message, /cut short/);
});

onLinux('no descriptor stays open, however the request ends', async (t) => {
  const root = tree(t, { 'a.bin': '', 'small.txt': 'small' });
  fs.truncateSync(join(root, 'a.bin'), 2 ** 28);
  // Node closes a forgotten handle when it collects it, which would hide a leak but for its warning.
  const warnings = [];
  process.on('warning', (warning) => warnings.push(warning));
  const dropping = async (request) => (await file(request, join(root, 'a.bin'))) && passedOn();
  const { url, reports } = await start(t, serveStatic({ root })(dropping));

  const download = await open(`${url}/a.bin`);
  t.is(descriptorsIn(root), 1);
  download.destroy();
  await call(`${url}/a.bin`, { method: 'HEAD' });
  for (const headers of [
    { 'if-none-match': '*' },
    { 'if-match': '"a"' },
    { range: 'bytes=-0' },
    { range: 'bytes=-99999' },
  ])
    await call(`${url}/a.bin`, { headers });
  await call(`${url}/small.txt`);
  await call(`${url}/dropped`);
  await inject(serveStatic({ root })(passedOn), { url: '/a.bin', signal: AbortSignal.abort() });
  await eventually(() => descriptorsIn(root) === 0);
  t.deepEqual([reports, warnings], [[], []]);
});

test('file() sends one file, privately, with ranges for GET alone', async (t) => {
  const root = tree(t, { '.hidden/a.txt': 'abc' });
  const get = clientOf((request) => file(request, join(root, '.hidden', request.path)));
  t.like(await get('/a.txt', { range: 'bytes=1-' }), {
    text: 'bc',
    headers: { 'cache-control': 'private, no-cache', 'content-disposition': undefined },
  });
  t.is((await get('/a.txt', { range: 'bytes=1-', 'if-none-match': '*' }, 'POST')).text, 'abc');
  for (const url of ['/none', '/']) t.is((await get(url)).status, 404);
  await t.throwsAsync(file('a.txt'), { message: /the request and then a path/ });
});

test('a download has its name in UTF-8, with a plain one beside it', async (t) => {
  const root = tree(t, { 'a.bin': 'abc' });
  const headersFor = async (attachment) =>
    (await clientOf((request) => file(request, 'a.bin', { root, attachment }))('/')).headers;
  t.is((await headersFor(true))['content-disposition'], 'attachment; filename="a.bin"');
  t.like(await headersFor('Über 日.pdf'), {
    'content-type': 'application/pdf',
    'content-disposition': `attachment; filename="Uber _.pdf"; filename*=UTF-8''%C3%9Cber%20%E6%97%A5.pdf`,
  });
  const names = fc.oneof(
    fc.string({ minLength: 1 }),
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.constantFrom('\ud800', '\u0301', 'a\r\nb'),
  );
  const property = fc.asyncProperty(names, async (name) =>
    /^attachment; [\x20-\x7e]+$/.test((await headersFor(name))['content-disposition']),
  );
  await holds(t, property, 100);
});
