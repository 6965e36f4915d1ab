import { auth, bearer, requireScopes } from '@plyware/auth';
import { body, headers, params, query, returns, uploads } from '@plyware/body';
import { inject, json } from '@plyware/core';
import { openapi } from '@plyware/openapi';
import { envelope, omitEmpty } from '@plyware/render';
import { route, router } from '@plyware/router';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import test from 'ava';
import * as v from 'valibot';
import { z } from 'zod';
import { folderWith } from '../node/folder.js';
import { documentOf, fits, info } from './check.js';

const appOf = (fields, answer = {}) =>
  router((r) => r.add(route({ method: 'POST', path: '/a/:id', ...fields }, () => json(answer))));
const jsonOf = ({ content }) => content['application/json'].schema;

const LIBRARIES = {
  Zod: {
    request: z.object({
      name: z.string().trim().refine(Boolean),
      page: z.string().transform(Number).optional(),
    }),
    response: z.object({ at: z.date() }),
    impossible: z.object({ n: z.bigint() }),
  },
  Valibot: {
    request: toStandardJsonSchema(
      v.object({
        name: v.pipe(v.string(), v.trim(), v.check(Boolean)),
        page: v.optional(v.pipe(v.string(), v.transform(Number))),
      }),
    ),
    response: toStandardJsonSchema(v.object({ at: v.date() })),
    impossible: toStandardJsonSchema(v.object({ n: v.bigint() })),
  },
  ArkType: {
    request: type({ name: type('string').narrow((name) => name !== ''), 'page?': 'string.numeric.parse' }),
    response: type({ at: 'Date' }),
    impossible: type({ n: 'bigint' }),
  },
};

for (const [name, { request: schema, response, impossible }] of Object.entries(LIBRARIES)) {
  test(`${name}: a request is described by what its schemas take, and a response by what is sent`, async (t) => {
    const app = appOf(
      { query: query({ schema }), body: body({ schema }), returns: returns({ 200: response, 204: null }) },
      { at: new Date(0) },
    );
    const document = await documentOf(t, app);
    const { parameters, requestBody, responses } = document.paths['/a/{id}'].post;
    t.deepEqual(
      parameters.map((one) => `${one.in} ${one.name} ${one.required} ${one.schema.type}`),
      ['path id true string', 'query name true string', 'query page false string'],
    );
    t.true(requestBody.required);
    t.true(fits(document, jsonOf(requestBody), { name: 'a', page: '2' }));
    t.false(fits(document, jsonOf(requestBody), { page: '2' }));

    const sent = await inject(app, { method: 'POST', url: '/a/1?name=a', body: { name: 'a' } });
    t.true(fits(document, jsonOf(responses[200]), await sent.json()));
    t.is(jsonOf(responses[200]).properties.at.format, 'date-time');
    t.like(responses, { 204: { description: 'No Content', content: undefined }, '2XX': undefined });
  });

  test(`${name}: a schema that cannot be converted throws at set-up, and names its route`, (t) => {
    t.throws(() => openapi({ info })(appOf({ body: body({ schema: impossible }) })), {
      message: /^@plyware\/openapi: the schema of the body of POST \/a\/\{id\} cannot be converted.*bigint/is,
    });
    t.notThrows(() =>
      openapi({ info })(appOf({ body: body({ schema: impossible }), openapi: { hidden: true } })),
    );
  });
}

test('a schema without Standard JSON Schema is an error that gives the fix', (t) => {
  t.throws(() => openapi({ info })(appOf({ returns: returns({ 200: v.string() }) })), {
    message: /the 200 response of POST .* Wrap it in toStandardJsonSchema\(\)/,
  });
});

test('named and recursive schemas become components, and two of one name stay apart', async (t) => {
  const User = z.object({ role: z.string().default('guest') }).meta({ id: 'User' });
  const Team = z.object({ lead: User }).meta({ id: 'Team' });
  const Tree = z.object({
    team: Team,
    get children() {
      return z.array(Tree);
    },
  });
  const document = await documentOf(
    t,
    appOf({ body: body({ schema: Tree }), returns: returns({ 200: Tree }) }),
  );
  const { requestBody, responses } = document.paths['/a/{id}'].post;
  const tree = (lead) => ({ team: { lead: { role: 'a' } }, children: [{ team: { lead }, children: [] }] });
  t.true(fits(document, jsonOf(requestBody), tree({})));
  t.false(fits(document, jsonOf(requestBody), tree({ role: 1 })));
  t.false(fits(document, jsonOf(responses[200]), tree({})));
  t.true(fits(document, jsonOf(responses[200]), tree({ role: 'b' })));
  t.truthy(document.components.schemas.User && document.components.schemas.UserInput);
});

test('path, header and union schemas become parameters, and an optional body is not required', async (t) => {
  const app = appOf({
    params: params({ schema: z.object({ id: z.coerce.number().describe('The order.') }).meta({ id: 'Id' }) }),
    query: query({
      schema: z.union([z.object({ q: z.string(), a: z.string() }), z.object({ q: z.string() })]),
    }),
    headers: headers({ schema: z.object({ 'if-match': z.string() }) }),
    body: body({ schema: z.string().optional() }),
  });
  const { parameters, requestBody } = (await documentOf(t, app)).paths['/a/{id}'].post;
  t.like(parameters[0], { name: 'id', description: 'The order.', schema: { type: 'number' } });
  t.deepEqual(parameters.map((one) => `${one.in} ${one.name} ${one.required}`).sort(), [
    'header if-match true',
    'path id true',
    'query a false',
    'query q true',
  ]);
  t.false(requestBody.required);
});

test('an envelope is in the schema of a success', async (t) => {
  const app = envelope()(appOf({ returns: returns({ 200: z.object({ n: z.number() }) }) }, { n: 1 }));
  const document = await documentOf(t, app);
  const schema = jsonOf(document.paths['/a/{id}'].post.responses[200]);
  t.true(fits(document, schema, await (await inject(app, { method: 'POST', url: '/a/1' })).json()));
  t.false(fits(document, schema, { n: 1 }));
});

test('an object in a query or a form is described with bracket keys, which is how it is read', async (t) => {
  const Address = z.object({ city: z.string() }).meta({ id: 'Address' });
  const schema = z.object({ name: z.string(), home: Address, work: Address.nullish() });
  const document = await documentOf(t, appOf({ query: query({ schema }), body: body({ schema }) }));
  const { parameters, requestBody } = document.paths['/a/{id}'].post;
  t.deepEqual(
    parameters.map(({ style }) => style),
    [undefined, undefined, 'deepObject', 'deepObject'],
  );
  const brackets = { style: 'deepObject', explode: true };
  for (const type of ['application/x-www-form-urlencoded', 'multipart/form-data'])
    t.deepEqual(requestBody.content[type].encoding, { home: brackets, work: brackets });
  t.is(requestBody.content['application/json'].encoding, undefined);
});

test('Zod: a File by its class and a coerced BigInt are described, and an error names its field', async (t) => {
  const schema = z.object({ photo: z.instanceof(File), id: z.coerce.bigint() });
  const document = await documentOf(t, appOf({ body: body({ schema }) }));
  const described = jsonOf(document.paths['/a/{id}'].post.requestBody);
  t.is(described.properties.photo.format, 'binary');
  t.true(fits(document, described, { photo: '', id: '9007199254740993' }));
  t.false(fits(document, described, { photo: '', id: 'x' }));

  const answering = (total) =>
    appOf({ returns: returns({ 200: z.object({ lines: z.array(z.object({ total })) }) }) });
  const total = z.number().transform(String);
  t.throws(() => openapi({ info })(answering(total)), { message: /At "lines\.total": .*\.pipe\(/ });
  t.notThrows(() => openapi({ info })(answering(total.pipe(z.string()))));
});

test('a route can name a file beside the fields of uploads()', async (t) => {
  const app = appOf({
    body: uploads({ dir: await folderWith(t, {}), schema: z.object({ title: z.string() }) }),
    openapi: { body: { types: ['multipart/form-data'], schema: z.object({ photo: z.file() }) } },
  });
  const document = await documentOf(t, app);
  const { schema } = document.paths['/a/{id}'].post.requestBody.content['multipart/form-data'];
  t.true(fits(document, schema, { title: 'a', photo: 'b' }));
  t.false(fits(document, schema, { title: 'a' }));
});

test('required scopes are listed with the scheme, and rule out an anonymous call', async (t) => {
  const signedIn = auth({ schemes: [bearer({ verify: () => ({}) })], optional: true });
  const app = appOf({ use: [signedIn, requireScopes('read'), requireScopes('write')] });
  const { paths } = await documentOf(t, app);
  t.deepEqual(paths['/a/{id}'].post.security, [{ bearer: ['read', 'write'] }]);
});

test('under omitEmpty(), a field that can be left out is not required', async (t) => {
  const Node = z
    .object({
      id: z.int(),
      note: z.string(),
      get children() {
        return z.array(Node);
      },
    })
    .meta({ id: 'Node' });
  const schema = z.object({
    root: Node,
    next: z.string().nullable(),
    meta: z.object({ tags: z.array(z.string()) }),
    state: z.enum(['open']),
    name: z.string().min(1),
  });
  const leaf = { id: 2, note: '', children: [] };
  const answer = {
    root: { ...leaf, children: [leaf] },
    next: null,
    meta: { tags: [] },
    state: 'open',
    name: 'a',
  };
  const routes = appOf({ returns: returns({ 200: schema }) }, answer);
  for (const [options, required] of [
    [{}, ['root', 'state', 'name']],
    [{ kinds: ['null'] }, ['root', 'meta', 'state', 'name']],
  ]) {
    const app = envelope()(omitEmpty(options)(routes));
    const document = await documentOf(t, app);
    const described = jsonOf(document.paths['/a/{id}'].post.responses[200]);
    t.deepEqual(described.properties.data.required, required);
    t.true(fits(document, described, await (await inject(app, { method: 'POST', url: '/a/1' })).json()));
    t.deepEqual(document.components.schemas.Node.required, ['id', 'note', 'children']);
  }
});
