// What Next.js does, without Next.js, which test/recipes runs.
import { compress } from '@plyware/compress';
import { inject, text } from '@plyware/core';
import { toFetch } from '@plyware/node';
import test from 'ava';

async function answerTo(message, digest) {
  const reported = [];
  const thrower = () => Promise.reject(Object.assign(new Error(message), { digest }));
  const response = await inject(thrower, { report: (error) => reported.push(error) });
  await response.outcome;
  return [response.status, response.headers.get('location'), reported.length];
}

test('what Next throws to redirect or refuse is that response, and is not reported', async (t) => {
  t.deepEqual(await answerTo('NEXT_REDIRECT', 'NEXT_REDIRECT;replace;/a;b=ü;307;'), [307, '/a;b=%C3%BC', 0]);
  t.deepEqual(await answerTo('NEXT_REDIRECT', 'NEXT_REDIRECT;push;https://a.example/;308;'), [
    308,
    'https://a.example/',
    0,
  ]);
  for (const status of [401, 403, 404]) {
    const digest = `NEXT_HTTP_ERROR_FALLBACK;${status}`;
    t.deepEqual(await answerTo(digest, digest), [status, null, 0]);
  }
});

test('any other error with a digest is a reported 500', async (t) => {
  t.deepEqual(await answerTo('Failed', 'NEXT_REDIRECT;replace;/a;307;'), [500, null, 1]);
  t.deepEqual(await answerTo('NEXT_REDIRECT', 'NEXT_REDIRECT;replace;/a;200;'), [500, null, 1]);
  t.deepEqual(await answerTo('Failed', '12345'), [500, null, 1]);
});

test("nothing is compressed for Next's request", async (t) => {
  const route = toFetch(compress()(() => text('a'.repeat(5000))));
  const request = () => new Request('http://localhost/', { headers: { 'accept-encoding': 'gzip' } });
  t.is((await route(request())).headers.get('content-encoding'), 'gzip');
  t.is(await (await route(Object.assign(request(), { nextUrl: {} }))).text(), 'a'.repeat(5000));
});
