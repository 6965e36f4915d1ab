import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { chainHandlers, problem } from '@plyware/core';
import { recover } from '@plyware/errors';
import { fromConnect } from '@plyware/node';
import { download, file, serveStatic } from '@plyware/static';
import test from 'ava';
import theirStatic from 'serve-static';
import { EXPRESSES, startApp } from '../bridges/apps.js';
import { call } from '../support/server.js';
import { clientOf, passedOn, site, tree } from './tree.js';

const FILES = {
  'app.js': 'app',
  'about.html': 'about',
  'docs/index.html': 'docs',
  'index.html': 'home',
};
const PAGE = { accept: 'text/html' };
const before = (change) => (req, res, next) => [change(req, res), next()];

const CASES = [
  [{ extensions: ['htm', 'html'] }, ['/about', '/about/', '/missing', '/docs']],
  [{ dotfiles: 'allow' }, ['/.env']],
  [{ dotfiles: 'deny', fallthrough: false }, ['/.env', '/.git/config', '/missing', '/app.js']],
  [{ redirect: false }, ['/docs', '/docs/', '']],
  [{}, ['/app.js', '/.env', '/', '', '/docs']],
  [{}, ['/anything'], before((req) => Object.assign(req, { url: '/static/app.js' }))],
  [{}, ['/app.js'], before((_, res) => res.status(404))],
];

for (const [version, express] of Object.entries(EXPRESSES)) {
  test(`${version}: under a mount path it answers as serve-static does`, async (t) => {
    const root = tree(t, { ...FILES, '.env': 'env' });
    for (const [options, paths, earlier = []] of CASES) {
      const answersOf = async (make) => {
        const { url } = await startApp(t, express, (app, bridge) =>
          app
            .use(
              before(() => {}),
              earlier,
            )
            .use('/static', make(bridge))
            .use((_, res) => res.status(418).end()),
        );
        const answers = await Promise.all(paths.map((path) => call(`${url}/static${path}`)));
        return answers.map(({ status, text }) => (status === 200 ? text : status));
      };
      t.deepEqual(
        await answersOf((bridge) => bridge(serveStatic({ root, ...options }))),
        await answersOf(() => theirStatic(root, options)),
        JSON.stringify([options, paths]),
      );
    }
  });

  test(`${version}: headers that earlier middleware has set are kept`, async (t) => {
    const set = { 'cache-control': 'private, no-store', 'content-type': 'text/x-own', etag: '"own"' };
    const { url } = await startApp(t, express, (app, bridge) => {
      app.use(before((_, res) => res.setHeaders(new Map(Object.entries(set)))));
      app.use(bridge(serveStatic({ files: FILES, cacheControl: 'public, max-age=60' })));
    });
    t.like(await call(`${url}/app.js`), { text: 'app', headers: set });
    t.is((await call(`${url}/app.js`, { headers: { 'if-none-match': '"own"' } })).status, 304);
  });

  test(`${version}: a prefix or a directory that repeats the mount path still works`, async (t) => {
    const { url } = await startApp(t, express, (app, bridge) => {
      app.use('/one', bridge(serveStatic({ files: FILES, prefix: '/one' })));
      app.use('/docs', bridge(serveStatic({ files: { 'docs/a.txt': 'a' } })));
    });
    t.deepEqual(
      [(await call(`${url}/one/app.js`)).text, (await call(`${url}/docs/a.txt`)).text],
      ['app', 'a'],
    );
  });
}

test('Cache-Control from fromConnect is kept', async (t) => {
  const noStore = fromConnect(before((_, res) => res.setHeader('cache-control', 'no-store')));
  const get = clientOf(chainHandlers(noStore, serveStatic({ files: FILES }))(passedOn));
  t.is((await get('/app.js')).headers['cache-control'], 'no-store');
});

test('without fallthrough, only paths outside the site are passed on', async (t) => {
  const get = site({ files: FILES, prefix: '/files', exclude: ['/files/api'], fallthrough: false });
  t.like(await get('/files/app.js', {}, 'POST'), { status: 405, headers: { allow: 'GET, HEAD' } });
  t.regex((await get('/files/a%2Fb')).text, /no such file/);
  for (const path of ['/other', '/files/api/a']) t.is((await get(path, {}, 'POST')).text, 'passed on');
});

test('allowed dotfiles still do not lead out of the root', async (t) => {
  const root = join(tree(t, { secret: 'secret', 'public/.a/b': 'b' }), 'public');
  const get = site({ root, dotfiles: 'allow' });
  t.is((await get('/.a/b')).text, 'b');
  for (const path of ['/../secret', '/%2e%2e/secret', '/.a/../../secret', '/./.a/b'])
    t.is((await get(path)).text, 'passed on');
});

test('headers are set for each file, and can replace or remove the usual ones', async (t) => {
  const headers = ({ path, size }) => ({ 'x-file': `${path} ${size}`, 'content-type': 'a/b', etag: null });
  const answer = await site({ root: tree(t, FILES), headers })('/docs/');
  t.like(answer.headers, { 'x-file': '/docs/index.html 4', 'content-type': 'a/b', etag: undefined });
  const whole = site({ files: FILES, headers: { 'accept-ranges': null } });
  t.is((await whole('/app.js', { range: 'bytes=0-0' })).text, 'app');
});

test('an ETag by content is the same on every server, and follows a change that keeps the time', async (t) => {
  const roots = [tree(t, FILES), tree(t, FILES)];
  const path = join(roots[0], 'app.js');
  utimesSync(path, 1e9, 1e9);
  const gets = [...roots.map((root) => site({ root, etag: 'content' })), site({ files: FILES })];
  const tags = await Promise.all(gets.map(async (get) => (await get('/app.js')).headers.etag));
  t.is(new Set(tags).size, 1);
  t.is((await gets[0]('/app.js', { 'if-none-match': tags[0] })).status, 304);
  writeFileSync(path, 'new');
  utimesSync(path, 1e9, 1e9);
  t.is((await gets[0]('/app.js', { 'if-none-match': tags[0] })).text, 'new');
});

test('the files of a ConfigMap volume are served, by their public names only', async (t) => {
  const root = tree(t, { '..2026_01_01/config.json': '{}', '..2026_01_01/.token': 'secret' });
  symlinkSync('..2026_01_01', join(root, '..data'));
  symlinkSync('..data/config.json', join(root, 'config.json'));
  symlinkSync('..data/.token', join(root, 'token'));
  const get = site({ root });
  t.is((await get('/config.json')).text, '{}');
  for (const path of ['/..data/config.json', '/..2026_01_01/config.json', '/token'])
    t.is((await get(path)).status, 404);
});

test('a page whose path could name no file gets the fallback', async (t) => {
  const get = site({ files: FILES, fallback: 'index.html', exclude: ['/api'] });
  for (const path of [
    '/branch/feature%2Flogin',
    '/sale/100%',
    '/a//b',
    '/repo/.github',
    '/a%5Cb',
    '/docs%2Findex.html',
  ])
    t.is((await get(path, PAGE)).text, 'home', path);
  for (const path of ['/api/a%2Fb', '/api/100%', '//api/a']) t.is((await get(path, PAGE)).text, 'passed on');
});

test('an error page from file() is sent whole, whatever the client has cached', async (t) => {
  const path = join(tree(t, FILES), 'about.html');
  const { etag } = (await clientOf((request) => file(request, path))('/')).headers;
  for (const handler of [
    (request) => file(request, path, { status: 404 }),
    async (request) => (await file(request, path)).with({ status: 404 }),
    recover({ pages: { 404: (request) => file(request, path) } })(() => problem(404)),
  ]) {
    for (const condition of [{ 'if-none-match': etag }, { range: 'bytes=0-1' }, { 'if-match': '"x"' }]) {
      const answer = await clientOf(handler)('/', { ...PAGE, ...condition });
      t.like(answer, { status: 404, text: 'about', headers: { 'content-type': 'text/html; charset=utf-8' } });
    }
  }
});

test('file() names a file that is shown inline', async (t) => {
  const path = join(tree(t, FILES), 'app.js');
  const { headers } = await clientOf((request) => file(request, path, { inline: 'Report 7.pdf' }))('/');
  t.like(headers, {
    'content-disposition': 'inline; filename="Report 7.pdf"',
    'content-type': 'application/pdf',
  });
});

test('download() of bytes takes ranges and conditions', async (t) => {
  const get = clientOf((request) =>
    download(request, Buffer.from('-a,b,c').subarray(1), { name: 'Übersicht.csv' }),
  );
  const { headers, text } = await get('/');
  t.deepEqual([text, headers['content-type']], ['a,b,c', 'text/csv; charset=utf-8']);
  t.regex(headers['content-disposition'], /^attachment; .*UTF-8''%C3%9Cbersicht\.csv$/);
  t.like(await get('/', { range: 'bytes=2-', 'if-range': headers.etag }), { status: 206, text: 'b,c' });
  t.is((await get('/', { range: 'bytes=9-' })).status, 416);
  t.is((await get('/', { 'if-none-match': headers.etag })).status, 304);
});

test('download() of a stream is sent whole, and anything else is refused', async (t) => {
  const get = clientOf((request) =>
    download(request, Readable.from(['a', 'b']), { inline: true, sizeBytes: 2 }),
  );
  const headers = { 'content-disposition': 'inline', 'content-length': '2', 'accept-ranges': undefined };
  t.like(await get('/', { range: 'bytes=1-' }), { status: 200, text: 'ab', headers });
  await clientOf(async (request) => {
    await t.throwsAsync(download(request, { rows: [] }), { message: /takes bytes, text or a stream/ });
    return passedOn();
  })('/');
});
