import { body, bodyLimit, headers, input, multipart, query, queryOf, returns, uploads } from '@plyware/body';
import { chainHandlers, empty } from '@plyware/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as v from 'valibot';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };
declare const standard: StandardSchemaV1<string, Date>;

chainHandlers(
  bodyLimit({ maxBytes: (request) => request.path.length }),
  query({ schema: v.object({ page: v.pipe(v.string(), v.transform(Number)) }) }),
  body({ schema: z.object({ name: z.string() }) }),
)(({ context }) => {
  typeOf(context.body.name).is<string>(true);
  typeOf(context.query.page).is<number>(true);
  return empty();
});

chainHandlers(body({ schema: standard }))(({ context }) => {
  typeOf(context.body).is<Date>(true);
  return empty();
});

chainHandlers(
  body(),
  multipart(),
)(async (request) => {
  typeOf(request.context.body).is<unknown>(true);
  for await (const part of request.context.parts)
    if (part.kind === 'field') typeOf(part.value).is<string>(true);

  const get = queryOf(request);
  typeOf(get.int('a', { min: 1 })).is<number | undefined>(true);
  typeOf(get.int('a', { default: 1, max: 5 })).is<number>(true);
  typeOf(get.time('a', { required: true })).is<Date>(true);
  typeOf(get.oneOf('a', ['up', 'down'], { default: 'up' })).is<'up' | 'down'>(true);
  return empty();
});

chainHandlers(
  headers({ schema: z.object({ 'x-tenant': z.string() }) }),
  query({ nested: true }),
  input({ schema: z.object({ page: z.int() }) }),
  uploads({ dir: 'incoming', schema: z.object({ title: z.string() }) }),
  returns({ 200: z.string(), 204: null }),
)((request) => {
  const { context } = request;
  typeOf(context.headers['x-tenant']).is<string>(true);
  typeOf(context.query).is<Record<string, unknown>>(true);
  typeOf(context.input.page).is<number>(true);
  typeOf(context.fields.title).is<string>(true);
  typeOf(queryOf(request, (get) => get.int('a', { default: 1 }))).is<number>(true);
  return empty();
});
