import { inject } from '@plyware/core';
import { router } from '@plyware/router';
import { robotsTxt, serveStatic } from '@plyware/static';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { clientOf, passedOn, site, tree } from './tree.js';

const FILES = {
  'index.html': 'home',
  'digits.txt': '0123456789',
  'empty.txt': '',
  'docs/index.html': 'docs',
  'assets/app.js': 'plain',
  'assets/app.js.br': 'brotli',
  'assets/app.js.gz': 'gzipped',
  'assets/<b> & "c".bin': 'odd',
  'assets/inner/a': 'a',
  'api/data.txt': 'data',
  'мой файл 100%.txt': 'mine',
  'cafe\u0301.txt': 'coffee',
};

for (const [kind, sourceFor] of Object.entries({
  disk: (t) => ({ root: tree(t, FILES) }),
  memory: () => ({ files: FILES }),
})) {
  const each = (title, options, check) =>
    test(`${kind}: ${title}`, (t) => check(t, site({ ...sourceFor(t), ...options })));

  each('a file comes with its type and length, and HEAD gives the same head', {}, async (t, get) => {
    const response = await get('/digits.txt?v=1');
    t.like(response, {
      status: 200,
      text: '0123456789',
      headers: {
        'content-type': 'text/plain; charset=utf-8',
        'content-length': '10',
        'cache-control': 'no-cache',
      },
    });
    t.deepEqual(await get('/digits.txt', { range: 'bytes=0-1' }, 'HEAD'), { ...response, text: '' });
    t.like(await get('/empty.txt', { range: 'bytes=0-' }), { status: 200, text: '' });
    t.is((await get('/assets/inner/a')).headers['content-type'], 'application/octet-stream');
  });

  each('what is not a file, or not a read, is passed on', {}, async (t, get) => {
    for (const url of [
      '/none',
      '/assets',
      '/assets/',
      '/digits.txt/',
      '/digits.txt/a',
      '/%ff',
      '*',
      `/${'a'.repeat(5000)}`,
    ])
      t.is((await get(url)).text, 'passed on', url);
    t.is((await get('/digits.txt', {}, 'POST')).text, 'passed on');
  });

  each('names with spaces, other scripts and either form of accent work', {}, async (t, get) => {
    t.is((await get(encodeURI('/мой файл 100%.txt'))).text, 'mine');
    t.is((await get('/caf%C3%A9.txt')).text, 'coffee');
  });

  each('a directory gets its slash, and then its index', { prefix: '/site/' }, async (t, get) => {
    t.like(await get('/site?a=1'), { status: 301, headers: { location: './site/?a=1' } });
    t.is((await get('/site/docs')).headers.location, './docs/');
    t.is((await get('/site/')).text, 'home');
    t.is((await get('/site/docs/')).text, 'docs');
    t.is((await get('/sitedigits.txt')).text, 'passed on');
  });

  each('conditions give 304 and 412, ahead of ranges', {}, async (t, get) => {
    const { etag } = (await get('/digits.txt')).headers;
    t.like(await get('/digits.txt', { 'if-none-match': etag, range: 'bytes=99-' }), {
      status: 304,
      headers: { etag, 'cache-control': 'no-cache', 'content-length': undefined },
    });
    t.is((await get('/digits.txt', { 'if-match': '"other"' })).status, 412);
    for (const [condition, status] of [
      [etag, 206],
      [`W/${etag}`, 200],
      ['"other"', 200],
    ])
      t.is((await get('/digits.txt', { 'if-range': condition, range: 'bytes=0-1' })).status, status);
  });

  each('ranges are clamped, refused or ignored by RFC 9110', {}, async (t, get) => {
    for (const [range, status, contentRange, body] of [
      ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
      ['Bytes=8-', 206, 'bytes 8-9/10', '89'],
      ['bytes=-3', 206, 'bytes 7-9/10', '789'],
      ['bytes=-500', 206, 'bytes 0-9/10', '0123456789'],
      [`bytes=9-${'9'.repeat(400)}`, 206, 'bytes 9-9/10', '9'],
      ['bytes=0-1, ,1-2,50-', 206, 'bytes 0-2/10', '012'],
      ['bytes=10-', 416, 'bytes */10'],
      ['bytes=-0', 416, 'bytes */10'],
      ['lines=0-1', 200],
      ['bytes=a-b', 200],
      [`bytes=${'0-0,'.repeat(17)}`, 200],
    ]) {
      const response = await get('/digits.txt', { range });
      t.deepEqual([response.status, response.headers['content-range']], [status, contentRange], range);
      if (body) t.is(response.text, body);
    }
  });

  each('several ranges come as one multipart body', {}, async (t, get) => {
    const { headers, text } = await get('/digits.txt', { range: 'bytes=8-,0-1' });
    const [, boundary] = /^multipart\/byteranges; boundary=(.+)$/.exec(headers['content-type']);
    const part = (range, body) =>
      `--${boundary}\r\nContent-Type: text/plain; charset=utf-8\r\nContent-Range: bytes ${range}/10\r\n\r\n${body}\r\n`;
    t.is(text, `${part('8-9', '89')}${part('0-1', '01')}--${boundary}--\r\n`);
  });

  each('no Range or Accept-Encoding is an error', {}, async (t, get) => {
    const pieces = fc
      .array(fc.constantFrom('-', ',', ' ', '0', '3', '99', '=', 'br', ';q='))
      .map((all) => all.join(''));
    const long = fc.constantFrom('-', ' ', '9', ',').map((unit) => unit.repeat(16_000));
    const property = fc.asyncProperty(fc.oneof(pieces, long), async (value) => {
      const { status } = await get('/assets/app.js', { range: `bytes=${value}`, 'accept-encoding': value });
      return [200, 206, 416].includes(status);
    });
    await holds(t, property, 100);
  });

  each('the twin that the client likes best is sent, under a tag of its own', {}, async (t, get) => {
    const tags = new Set();
    for (const [accepted, text, coding] of [
      ['gzip, br', 'brotli', 'br'],
      ['gzip, br;q=0.5', 'gzipped', 'gzip'],
      ['br;q=0', 'plain'],
      [undefined, 'plain'],
    ]) {
      const response = await get('/assets/app.js', { 'accept-encoding': accepted });
      const headers = { 'content-encoding': coding, vary: 'Accept-Encoding' };
      t.like(response, { text, headers: { ...headers, 'content-type': 'text/javascript; charset=utf-8' } });
      tags.add(response.headers.etag);
    }
    t.is(tags.size, 3);
    t.is((await get('/digits.txt', { 'accept-encoding': 'br' })).headers.vary, undefined);
    t.is((await get('/assets/app.js', { 'accept-encoding': 'br', range: 'bytes=0-0,2-2' })).status, 200);
  });

  each('twins and indexes can be turned off', { precompressed: false, index: false }, async (t, get) => {
    t.is((await get('/assets/app.js', { 'accept-encoding': 'br' })).text, 'plain');
    t.is((await get('/')).text, 'passed on');
  });

  const app = {
    fallback: 'index.html',
    exclude: ['/api', /\.map$/g],
    cacheControl: { '*.html': 'max-age=1', '/assets/*p*.js': 'immutable' },
  };
  each('the fallback answers for pages, not for assets or excluded paths', app, async (t, get) => {
    const page = { accept: 'text/html,*/*;q=0.8' };
    for (const url of ['/orders/7', '/apiary', '/users/a.b', '/assets/'])
      t.like(await get(url, page), { status: 200, text: 'home', headers: { vary: 'Accept' } }, url);
    t.is((await get('/orders/7')).text, 'home');
    for (const url of ['/api', '/api/data.txt', '/%61pi/x', '/a.map', '/a.map', '/.env'])
      t.is((await get(url, page)).text, 'passed on', url);
    t.is((await get('/assets/old.js', { accept: '*/*' })).text, 'passed on');
    t.is((await get('/orders/7', { accept: 'application/json' })).text, 'passed on');
  });

  each('Cache-Control follows the file that is sent, not the URL', app, async (t, get) => {
    const valueAt = async (url) => (await get(url, { accept: 'text/html' })).headers['cache-control'];
    t.is(await valueAt('/assets/app.js'), 'immutable');
    t.is(await valueAt('/assets/app-old.js'), 'max-age=1');
    t.is(await valueAt('/digits.txt'), 'no-cache');
  });

  each(
    'a listing escapes names and leaves out excluded ones',
    { listing: true, exclude: [/\.(br|gz)$/] },
    async (t, get) => {
      t.deepEqual((await get('/assets/')).text.match(/<a .*<\/a>/g), [
        '<a href="../">../</a>',
        '<a href="inner/">inner/</a>',
        '<a href="%3Cb%3E%20%26%20%22c%22.bin">&lt;b&gt; &amp; &quot;c&quot;.bin</a>',
        '<a href="app.js">app.js</a>',
      ]);
    },
  );
}

test('under a router, the mount point gets its slash too', async (t) => {
  const files = serveStatic({ files: FILES })(passedOn);
  const get = clientOf(router((routes) => routes.mount('/site', files)));
  t.is((await get('/site')).headers.location, './site/');
  t.is((await get('/site/')).text, 'home');
});

test('a fallback that is missing, or a wrong cacheControl result, is reported by name', async (t) => {
  for (const [options, message] of [
    [{ fallback: 'app.html', index: false }, /fallback, \/app.html, is not a file/],
    [{ cacheControl: () => 60 }, /"cacheControl" returned 60/],
  ]) {
    const { status } = await inject(serveStatic({ files: FILES, ...options })(passedOn), {
      report() {},
    }).then(async ({ outcome }) => {
      t.regex((await outcome).error.message, message);
      return outcome;
    });
    t.is(status, 500);
  }
});

test('bad options are named', (t) => {
  for (const [options, message] of [
    [undefined, /either "root"/],
    [{ root: '.', files: {} }, /not both/],
    [{ root: 'no-such-folder' }, /no directory at .*no-such-folder/],
    [{ files: { '.env': 'a' } }, /never served/],
    [{ files: { a: 1 } }, /string or bytes/],
    [{ files: {}, fallback: '../a' }, /"fallback"/],
    [{ files: {}, exclude: ['/api/*'] }, /no wildcard/],
    [{ files: {}, cacheControl: { 'assets/*': 'a' } }, /start with "\/" or "\*"/],
  ])
    t.throws(() => serveStatic(options), { message });
  t.throws(() => robotsTxt({ disallow: ['/a\nAllow: /'] }), { message: /"disallow"/ });
  t.throws(() => robotsTxt({ agents: { Bot: { deny: [] } } }), { message: /agents.Bot.*"deny"/ });
});

test('robots.txt has a group for each crawler, and then the sitemaps', async (t) => {
  const options = {
    agents: { Bot: { disallow: ['/'], allow: ['/a'] } },
    sitemaps: ['https://a.example/s.xml'],
  };
  const get = clientOf(robotsTxt(options)(passedOn));
  t.is(
    (await get('/robots.txt')).text,
    'User-agent: *\nDisallow:\n\nUser-agent: Bot\nAllow: /a\nDisallow: /\n\nSitemap: https://a.example/s.xml\n',
  );
  t.is((await get('/other')).text, 'passed on');
});
