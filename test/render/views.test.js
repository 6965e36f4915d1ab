import { chainHandlers, inject, withValue } from '@plyware/core';
import { created, views } from '@plyware/render';
import test from 'ava';
import ejs from 'ejs';
import { compile } from '../support/compiler.js';

const PAGES = { hello: '<h1><%= title %></h1><%= user %>', broken: '<%= missing %>' };
const render = (name, data) => ejs.render(PAGES[name], data, { async: true });

test("an EJS page gets the locals, with the page's own data over them", async (t) => {
  const stack = chainHandlers(
    withValue('user', 'Zoë'),
    views({ render, locals: async ({ context }) => ({ user: context.user, title: 'Shop' }) }),
  );
  const response = await inject(
    stack(({ context }) => context.view('hello', { title: '<b>' }, { status: 404 })),
  );
  t.is(await response.text(), '<h1>&lt;b&gt;</h1>Zoë');
  t.is(response.status, 404);
  t.is(response.headers.get('content-type'), 'text/html; charset=utf-8');
});

test('a template that fails is a 500 already for the layers inside views, such as a transaction', async (t) => {
  const seen = [];
  const inner = (next) => async (request) => {
    const response = await next(request);
    seen.push(response.status);
    return response;
  };
  const handler = chainHandlers(views({ render }), inner)(({ context }) => context.view('broken'));
  const response = await inject(handler, { report: (error) => seen.push(error.name) });
  t.deepEqual(seen, [500, 'ReferenceError']);
  t.notRegex(await response.text(), /missing/);
});

test('a render that returns no text is named in the report', async (t) => {
  const reports = [];
  await inject(
    views({ render() {} })(({ context }) => context.view('a')),
    { report: (error) => reports.push(error) },
  );
  t.regex(reports[0].message, /"render" returned undefined/);
});

test('created gives a 201 with an encoded Location, with or without a value', async (t) => {
  const full = await inject(() => created('/files/é 1\r\n', { id: 1 }, { headers: { etag: '"1"' } }));
  t.deepEqual(
    [full.status, full.headers.get('location'), full.headers.get('etag'), await full.json()],
    [201, '/files/%C3%A9%201%0D%0A', '"1"', { id: 1 }],
  );
  const bare = await inject(() => created(new URL('https://shop.example/1')));
  t.deepEqual(
    [bare.status, bare.headers.get('location'), await bare.text()],
    [201, 'https://shop.example/1', ''],
  );
  t.throws(() => created({ id: 1 }), { message: /needs the location first/ });
});

test('views adds a typed view, and its locals may need the context', async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
