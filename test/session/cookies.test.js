import { inject, json, problem } from '@plyware/core';
import { isResponse } from '@plyware/core/kit';
import { cookies } from '@plyware/session';
import test from 'ava';
import fc from 'fast-check';
import { fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { OTHER_SECRET, SECRET } from './visitor.js';

/** `run(work, cookie)` gives what `work(jar)` returned as `body`, and the cookies that were set as `lines`. */
function service(options = { secrets: SECRET }) {
  const layer = cookies(options);
  return async function run(work, cookie) {
    const handler = layer(({ context }) => {
      const result = work(context.cookies);
      return isResponse(result) ? result : json(result ?? null);
    });
    const response = await inject(handler, { headers: { cookie } });
    const lines = response.headers.getSetCookie();
    return { headers: response.headers, body: await response.json(), lines, pair: lines[0]?.split(';')[0] };
  };
}

test('cookies are read as browsers send them', async (t) => {
  const sent = 'a=1; b=caf%C3%A9;c=100%; a=2; flag; d=x=y; __proto__=p';
  const { body } = await service()((jar) => [Object.entries(jar.getAll()), jar.get('constructor')], sent);
  t.deepEqual(body, [
    [
      ['a', '1'],
      ['b', 'café'],
      ['c', '100%'],
      ['d', 'x=y'],
      ['__proto__', 'p'],
    ],
    null,
  ]);
});

test('a cookie is strict by default, and its own attributes go over the defaults', async (t) => {
  const { lines } = await service({ defaults: { path: '/shop' } })((jar) => {
    jar.set('a', 'replaced');
    jar.set('a', '1; Domain=x\r\n', { path: undefined });
    jar.set('a', '2', { path: '/', maxAgeMs: 1500, httpOnly: false, sameSite: 'none', partitioned: true });
    jar.delete('b');
  });
  t.deepEqual(lines, [
    'a=1%3B%20Domain%3Dx%0D%0A; Path=/shop; HttpOnly; Secure; SameSite=Lax',
    'a=2; Max-Age=2; Path=/; Secure; Partitioned; SameSite=None',
    'b=; Max-Age=0; Path=/shop; HttpOnly; Secure; SameSite=Lax',
  ]);
});

test('any text comes back as it was set, plain or signed', async (t) => {
  const run = service();
  const comesBack = async (value, suffix) => {
    const { pair } = await run((jar) => jar[`set${suffix}`]('a', value));
    return (await run((jar) => jar[`get${suffix}`]('a'), pair)).body === value;
  };
  await holds(t, fc.asyncProperty(fc.string({ unit: 'binary' }), fc.constantFrom('', 'Signed'), comesBack));
  t.is((await run((jar) => jar.set('a', '😀'.slice(0, 1)))).pair, 'a=%EF%BF%BD');
});

test('a signed value cannot be changed, renamed, prolonged or kept', async (t) => {
  const clock = fakeClock();
  const run = service({ secrets: SECRET, clock });
  const { pair } = await run((jar) => jar.setSigned('role', 'user', { maxAgeMs: 1000 }));
  const read = async (cookie, name = 'role') => (await run((jar) => jar.getSigned(name), cookie)).body;
  t.is(await read(pair.replace(/user$/, 'admin')), null);
  t.is(await read(pair.replace('role', 'other'), 'other'), null);
  t.is(await read(pair.replace(/v1\.\d+/, 'v1.')), null);
  t.is(await read('role=user'), null);
  clock.advance(999);
  t.is(await read(pair), 'user');
  clock.advance(1);
  t.is(await read(pair), null);
});

test('the first secret signs, and all of them verify', async (t) => {
  const sign = async (secrets) => (await service({ secrets })((jar) => jar.setSigned('a', 'x'))).pair;
  const read = async (secrets, pair) => (await service({ secrets })((jar) => jar.getSigned('a'), pair)).body;
  t.is(await read([OTHER_SECRET, Buffer.from(SECRET)], await sign(SECRET)), 'x');
  t.is(await read(SECRET, await sign([OTHER_SECRET, SECRET])), null);
});

test('no Cookie header throws or passes for signed, however long', async (t) => {
  const run = service();
  const isUnsigned = async (cookie) => (await run((jar) => jar.getSigned('a'), cookie)).body === null;
  const pieces = fc.oneof(
    fc.string(),
    fc.constantFrom('a=', 'v1.', '.', ';', '%', '%C3', 'é', 'A'.repeat(43)),
  );
  await holds(
    t,
    fc.asyncProperty(fc.array(pieces), (list) => isUnsigned(list.join(''))),
  );
  for (const piece of [';', '=', ' ', 'a;', '%', '1.'])
    t.true(await isUnsigned(`a=v1.${piece.repeat(300_000)}=`));
});

test('reading varies the response, setting makes it private, and neither leaves it alone', async (t) => {
  const cachingOf = async (work) => {
    const { headers } = await service()(work);
    return [headers.get('vary'), headers.get('cache-control')];
  };
  t.deepEqual(await cachingOf((jar) => jar.get('a')), ['Cookie', null]);
  t.deepEqual(await cachingOf((jar) => jar.set('a', '1')), [null, 'private, no-cache']);
  t.deepEqual(await cachingOf(() => {}), [null, null]);
});

test('a 5xx deletes cookies and sets none', async (t) => {
  const { lines } = await service()((jar) => jar.set('a', '1') ?? jar.delete('b') ?? problem(500));
  t.deepEqual(
    lines.map((line) => line.split(';')[0]),
    ['b='],
  );
});

test('a cookie that would be lost throws where it is set, naming the cause', async (t) => {
  let kept;
  await service({})((jar) => {
    kept = jar;
    jar.set('a', 'x'.repeat(4095));
    t.throws(() => jar.set('a', 'x'.repeat(4096)), { message: /4097 bytes, and the limit is 4096/ });
    t.throws(() => jar.set('a b', '1'), { message: /a name holds only/ });
    t.throws(() => jar.set('a', 1), { message: /must be a string/ });
    t.throws(() => jar.set('a', '1', { maxAge: 60 }), { message: /Did you mean "maxAgeMs"/ });
    t.throws(() => jar.set('__Host-a', '1', { path: '/x' }), { message: /__Host- name needs/ });
    t.throws(() => jar.set('__Secure-a', '1', { secure: false }), { message: /needs secure: true/ });
    t.throws(() => jar.getSigned('a'), { message: /need the option "secrets"/ });
  });
  t.throws(() => kept.set('a', '1'), { message: /the response has left/ });
  t.throws(() => cookies({ secrets: 'short' }), { message: /32 bytes or more/ });
});
