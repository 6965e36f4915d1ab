import { once } from 'node:events';
import {
  chainHandlers,
  checkOrder,
  defineMiddleware,
  inject,
  json,
  mapResponse,
  text,
  when,
  withValue,
} from '@plyware/core';
import test from 'ava';

const tag = (name) => (next) => (request) =>
  mapResponse(next(request), (response) => response.with({ body: `${name}(${response.body})` }));
const named = (info) => defineMiddleware(info, (next) => next);
const cors = named({ name: 'cors', outside: { auth: 'preflights get a 401' } });
const auth = named({ name: 'auth' });
const limit = named({ name: 'limit', inside: { realIp: 'all clients share one address' } });

test('the first layer is outermost, and chains nest', async (t) => {
  const stack = chainHandlers(tag('a'), chainHandlers(tag('b'), tag('c')), chainHandlers());
  t.is(await (await inject(stack(() => text('x')))).text(), 'a(b(c(x)))');
});

test('a chain is wired once, not for each request', async (t) => {
  let wirings = 0;
  const handler = chainHandlers((next) => {
    wirings++;
    return next;
  })(() => text('x'));
  await inject(handler);
  await inject(handler);
  t.is(wirings, 1);
});

test('a synchronous stack answers synchronously', async (t) => {
  const inner = chainHandlers(
    tag('a'),
    when(() => true, tag('b')),
  )(() => text('x'));
  const response = await inject((request) => json(inner(request).body));
  t.is(await response.json(), 'a(b(x))');
});

test('when picks a branch for each request, by a sync or async test', async (t) => {
  const handler = chainHandlers(
    when(({ path }) => path === '/a', tag('yes'), tag('no')),
    when(async ({ path }) => path === '/a', tag('only')),
  )(() => text('x'));
  t.is(await (await inject(handler, { url: '/a' })).text(), 'yes(only(x))');
  t.is(await (await inject(handler, { url: '/b' })).text(), 'no(x)');
});

test('withValue puts a value in the context', async (t) => {
  const handler = chainHandlers(withValue('a', 1), withValue('b', 2))(({ context }) => json(context));
  t.deepEqual(await (await inject(handler)).json(), { a: 1, b: 2 });
});

test('a stack called with a request shows the right form', async (t) => {
  const reports = [];
  const stack = chainHandlers(tag('a'), () => text('x'));
  await inject((request) => stack(request), { report: (error) => reports.push(error) });
  t.regex(reports[0].message, /called with a request.*chainHandlers\(a, b\)\(handler\)/);
  await t.throwsAsync(inject(stack), { message: /chainHandlers\(a, b\)\(handler\)/ });
});

test('what is not a layer is refused at set-up, with the fix', (t) => {
  const ok = () => text('x');
  t.throws(() => chainHandlers(auth, null), { message: /layer 2 is null/ });
  t.throws(() => chainHandlers([auth]), { message: /Spread the list/ });
  t.throws(() => chainHandlers((_req, _res, next) => next()), { message: /fromConnect/ });
  t.throws(() => chainHandlers(async (request) => request.json())(ok), {
    message: /layer 1 did not return a handler/,
  });
  t.throws(() => chainHandlers(() => auth)(ok), { message: /layer 1 makes a middleware.*Call it/ });
  t.throws(() => chainHandlers(auth)(), { message: /needs a handler/ });
  t.throws(() => when(true, auth), { message: /must be a function of the request/ });
});

test.serial('a bad order gives one warning that says what will go wrong', async (t) => {
  const warnings = [];
  process.on('warning', (warning) => warnings.push(warning));
  const stack = chainHandlers(chainHandlers(auth, limit, cors, named({ name: 'realIp' })));
  await once(process, 'warning');
  await new Promise(setImmediate);
  const expected = [
    'Put cors before auth, or preflights get a 401.',
    'Put realIp before limit, or all clients share one address.',
  ];
  t.deepEqual(
    warnings.map(({ code, message }) => [code, message]),
    [['PLYWARE_ORDER', expected.join('\n')]],
  );
  t.deepEqual(
    checkOrder(stack).map(({ message }) => message),
    expected,
  );
});

test('the order check sees into when, but does not compare its branches', (t) => {
  t.like(
    checkOrder(
      when(() => true, auth),
      cors,
    ),
    [{ outer: 'auth', inner: 'cors' }],
  );
  t.deepEqual(checkOrder(when(() => true, auth, cors)), []);
  t.deepEqual(checkOrder(cors, auth), []);
});
