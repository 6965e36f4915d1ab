import { router } from '@plyware/router';
import test from 'ava';
import fc from 'fast-check';
import { compile } from '../support/compiler.js';
import { holds } from '../support/seeded.js';
import { answers, show, visit } from './client.js';

const routing = (paths, options) =>
  router((r) => {
    for (const path of paths) r.get(path, show(path));
  }, options);
const paramsOf = async (path, url, options) => (await visit(routing([path], options), url)).params;

test('parameters are decoded once, and the pattern is annotated', async (t) => {
  t.like(await visit(routing(['/a/:x/b/:y']), '/a/caf%C3%A9%2F1/b/%2541+?y=2'), {
    params: { x: 'café/1', y: '%41+' },
    route: '/a/:x/b/:y',
  });
});

test('an unknown path is a 404 with no route', async (t) => {
  const app = routing(['/orders']);
  t.like(await visit(app, '/order'), { status: 404, code: 'not_found', route: undefined });
  t.deepEqual(
    await answers(app, '/Orders', '/orders/', '//orders', '/x/../orders', 'xorders'),
    Array(5).fill(404),
  );
});

test('the most specific route wins, in whatever order they were added', async (t) => {
  const paths = ['/a/new', '/a/:id(\\d+)', '/a/:code([A-Z]+)', '/a/:slug', '/a/*', '/*'];
  for (const app of [routing(paths), routing(paths.toReversed())]) {
    t.deepEqual(await answers(app, '/a/new', '/a/12', '/a/AB', '/a/12x', '/a/1/2', '/a'), paths);
  }
});

test('a parameter is never empty, and the search goes on past it', async (t) => {
  t.deepEqual(
    await answers(routing(['/a/:id', '/b/:id/c', '/:n.txt']), '/a/', '/b//c', '/', '/.txt'),
    Array(4).fill(404),
  );
  t.deepEqual(await answers(routing(['/a/:id', '/a/:id/', '/*']), '/a/', '/a/1/'), ['/*', '/a/:id/']);
});

test('a wildcard takes the rest, which may be empty', async (t) => {
  t.deepEqual(await paramsOf('/f/:v/*', '/f/1/a%20b//c/'), { v: '1', '*': 'a b//c/' });
  t.deepEqual(await paramsOf('/f/*', '/f/'), { '*': '' });
  t.deepEqual(await paramsOf('/*', '/'), { '*': '' });
});

test('the last parameter can be optional, with a regular expression too', async (t) => {
  t.deepEqual(await paramsOf('/a/:id(\\d+)?', '/a/1'), { id: '1' });
  t.deepEqual(await paramsOf('/a/:id(\\d+)?', '/a'), {});
  t.is(await paramsOf('/a/:id(\\d+)?', '/a/x'), undefined);
  t.deepEqual(await paramsOf('/:page?', '/'), {});
});

test('a regular expression must match the whole value', async (t) => {
  const app = routing(['/:lang(en|de(?:-ch)?)/:id(^\\d+$)']);
  t.deepEqual((await visit(app, '/de-ch/7')).params, { lang: 'de-ch', id: '7' });
  t.deepEqual(await answers(app, '/english/7', '/ode/7', '/en/7%0A'), [404, 404, 404]);
});

test('a segment can mix parameters and text', async (t) => {
  t.deepEqual(await paramsOf('/:name.:type', '/a.tar.gz'), { name: 'a.tar', type: 'gz' });
  t.deepEqual(await paramsOf('/v:major/@:user', '/v2/@ada'), { major: '2', user: 'ada' });
  t.deepEqual(await paramsOf('/jobs/:id::run/:a,:b', '/jobs/7:run/1,2'), { id: '7', a: '1', b: '2' });
  t.deepEqual(await paramsOf('/café/a::b', '/caf%C3%A9/a:b'), {});
});

test('a bad percent-escape is a 400', async (t) => {
  for (const url of ['/%', '/%zz', '/%C3', '/%ED%A0%80']) {
    t.like(await visit(routing(['/*']), url), { status: 400, code: 'malformed_path' });
  }
});

test('ignoreCase folds the text of a path and leaves parameters alone', async (t) => {
  const options = { ignoreCase: true };
  t.deepEqual(await paramsOf('/Users/:userId/posts', '/uSERS/Ada/POSTS', options), { userId: 'Ada' });
  t.deepEqual(await paramsOf('/İl/:a/x/:b', '/%C4%B0L/%c4%b0zmir%F0%90%80%80/X/B', options), {
    a: 'İzmir𐀀',
    b: 'B',
  });
});

test('ignoreTrailingSlash works both ways, and for wildcards', async (t) => {
  const app = routing(['/', '/a', '/b/', '/c/:id?', '/f/*', '/g/*', '/g'], { ignoreTrailingSlash: true });
  t.deepEqual(await answers(app, '/', '/a/', '/b', '/c/', '/c/1/'), ['/', '/a', '/b/', '/c/:id?', '/c/:id?']);
  t.deepEqual(await answers(app, '/g', '/a//'), ['/g', 404]);
  for (const url of ['/f', '/f/']) t.deepEqual((await visit(app, url)).params, { '*': '' });
});

test('a parameter over the length limit does not match', async (t) => {
  t.deepEqual(await answers(routing(['/:a']), `/${'x'.repeat(1024)}`, `/${'x'.repeat(1025)}`), ['/:a', 404]);
  t.deepEqual(await answers(routing(['/:a'], { maxParamLength: 2 }), '/xx', '/xxx'), ['/:a', 404]);
});

test('each of a thousand routes is found', async (t) => {
  const paths = Array.from({ length: 1000 }, (_, at) => `/things${at}/:id`);
  t.deepEqual(await answers(routing(paths), ...paths), paths);
});

test('a bad path throws at set-up, with the fix', (t) => {
  for (const [path, message] of [
    ['orders', /starts with "\/"/],
    [/^\/a/, /must be a string/],
    ['/a/:', /needs a name/],
    ['/a/*/b', /wildcard goes last/],
    ['/a*', /wildcard goes last/],
    ['/a?b=1', /has no query/],
    ['/a?', /only a last segment/],
    ['/:a?/b', /only a last segment/],
    ['/a%20b', /not their percent-encoding/],
    ['/:id/:id', /"id" twice/],
    ['/:a:b', /text between two parameters/],
    ['/:a(\\d+', /not closed/],
    ['/:a(+)', /Invalid regular expression/],
    ['/:a((x|y)z)', /\(\?:\.\.\.\)/],
    ['/:a((?:x+)+)', /not safe/],
  ]) {
    t.regex(
      t.throws(() => routing([path]), { message }).message,
      /^@plyware\/router: the path .* is not valid/,
    );
  }
});

test('two routes for the same requests throw at set-up', (t) => {
  const message = /the GET routes for ".*" and ".*" match the same requests/;
  t.throws(() => routing(['/a/:id', '/a/:name']), { message });
  t.throws(() => routing(['/a', '/a/:id?']), { message });
  t.throws(() => routing(['/a', '/A'], { ignoreCase: true }), { message });
  t.throws(() => routing(['/a', '/a/'], { ignoreTrailingSlash: true }), { message });
});

test('no path makes the router fail or stall', async (t) => {
  const paths = ['/a/:x', '/a/:x(\\d+)/b', '/:p-:q-:r.json', '/f/*'];
  const pieces = fc.constantFrom(...'/af-.%:*\\;İ1', '%2F', '%25', '%C4%B0', '.json');
  for (const app of [routing(paths), routing(paths, { ignoreCase: true, ignoreTrailingSlash: true })]) {
    const isAnswered = async (path) => [200, 400, 404].includes((await visit(app, `/${path}`)).status);
    await holds(t, fc.asyncProperty(fc.string({ unit: pieces }), isAnswered), 1000);
    for (const piece of ['/', '-', '%25', 'a/', '%C4%B0']) {
      for (const count of [3000, 200_000]) t.true(await isAnswered(piece.repeat(count)));
    }
  }
});

test('parameters and the outer context are typed', async (t) => {
  t.is(await compile([new URL('types/routes.ts', import.meta.url)]), '');
});
