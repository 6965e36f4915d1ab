import { defineMiddleware, type HttpRequest, type Middleware } from '@plyware/core';
import { isRead, type KnownLayer } from '@plyware/core/kit';
import { hasContent } from '../content-type/accepted.js';
import { describeQuery, withBody } from '../description.js';
import type { Schema } from '../schema.js';
import { type BodyOptions, createReader } from './reader.js';

export interface InputOptions<Value = unknown> extends BodyOptions<Value> {
  /** Checks the body or the query, and gives it its type. Required. */
  schema: Schema<Value>;
}

const INSIDE = { bodyLimit: 'the body is read before the limit is set' };

/**
 * Parses the body by its type, checks it, and gives it as `context.body`. `request.bytes()` still has what was sent.
 * @example body({ schema: z.object({ item: z.string(), count: z.int() }) })
 */
export function body<Value = unknown>(
  options: BodyOptions<Value> = {},
): Middleware<{ body: NoInfer<Value> }> {
  const reader = createReader('body', options);

  return defineMiddleware<{ body: Value }>(
    { name: 'body', inside: INSIDE, openapi: withBody(reader.description) } satisfies KnownLayer,
    (next) =>
      async function body(request) {
        const refusal = reader.refusalOf(request);
        if (refusal && (await hasContent(request))) return refusal();
        return next(request.provide({ body: await reader.readBody(request) }));
      },
  );
}

/**
 * Reads JSON, a form or, without a body, the query into one shape, and gives it as `context.input`.
 * @example input({ schema: z.object({ q: z.string(), page: z.int().default(1) }) })
 */
export function input<Value>(options: InputOptions<Value>): Middleware<{ input: NoInfer<Value> }> {
  const reader = createReader('input', options ?? {});
  const usesBody = (request: HttpRequest): Promise<boolean> | boolean =>
    !isRead(request) && hasContent(request);

  return defineMiddleware<{ input: Value }>(
    {
      name: 'input',
      inside: INSIDE,
      openapi: withBody(reader.description, describeQuery('input', options)),
    } satisfies KnownLayer,
    (next) =>
      async function input(request) {
        if (!(await usesBody(request)))
          return next(request.provide({ input: await reader.readQuery(request) }));
        return (
          reader.refusalOf(request)?.() ?? next(request.provide({ input: await reader.readBody(request) }))
        );
      },
  );
}
