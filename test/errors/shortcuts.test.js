import * as errors from '@plyware/errors';
import test from 'ava';
import { run, throwing } from './failing.js';

const { grpcCode, grpcCodeName, validationError } = errors;

test('each shortcut gives the status that it is named for, without recover', async (t) => {
  const shortcuts = Object.entries(errors).filter(
    ([name]) => !/^(grpc|toGrpc|recover|validation)/.test(name),
  );
  t.is(shortcuts.length, 15);
  for (const [name, make] of shortcuts) {
    const { title, detail } = await (await run(throwing(make('Why.')))).json();
    t.deepEqual([title.replaceAll(' ', '').toLowerCase(), detail], [name.toLowerCase(), 'Why.']);
  }
});

test('an error in place of the detail is refused', (t) => {
  t.throws(() => errors.badGateway(new Error('internal')), { message: /cause/ });
});

test('a validation error lists its fields by pointer or parameter', async (t) => {
  const fields = [
    { path: ['a~/b', 0], detail: 'One.' },
    { pointer: '', detail: 'Two.' },
    { parameter: 'page', detail: 'Three.' },
  ];
  t.deepEqual((await (await run(throwing(validationError(fields)))).json()).errors, [
    { pointer: '/a~0~1b/0', detail: 'One.' },
    ...fields.slice(1),
  ]);
  t.is(validationError(fields.slice(2)).code, 'invalid_query');
  t.like(validationError([], { status: 422, code: 'mine' }), { status: 422, code: 'mine' });
});

test('a field with no place or no detail is refused', (t) => {
  for (const field of [{ detail: 'a' }, { pointer: 'name', detail: 'a' }, { pointer: '/a' }, null]) {
    t.throws(() => validationError([field]), { message: /A field has a detail/ });
  }
});

test('each status has a gRPC code', (t) => {
  const statuses = [200, 302, 400, 401, 403, 404, 409, 412, 416, 429, 499, 500, 501, 503, 504];
  t.deepEqual(statuses.map(grpcCode), [0, 2, 3, 16, 7, 5, 10, 9, 11, 8, 1, 13, 12, 14, 4]);
  t.is(grpcCodeName(401), 'UNAUTHENTICATED');
  t.throws(() => grpcCode('404'), { message: /100 to 599/ });
});
