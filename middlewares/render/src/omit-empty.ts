import { type ApiDescription, type HttpRequest, json, type Middleware } from '@plyware/core';
import { checkOptions, is, type OrderRules } from '@plyware/core/kit';
import { dataOf } from './json-data.js';
import { leanSchema } from './lean-schema.js';
import { INSIDE_COMPRESS, type Transform, transformLayer } from './rewrite.js';

/** `null`, `""`, `[]` or `{}`. */
export type EmptyKind = 'null' | 'string' | 'array' | 'object';

export interface OmitEmptyOptions {
  /** What counts as empty. `0` and `false` never do. Default: all four. */
  kinds?: readonly EmptyKind[];
  /** Leaves the response to a request as it is. Default: none is skipped. */
  skip?: (request: HttpRequest) => boolean;
}

const KINDS: readonly EmptyKind[] = ['null', 'string', 'array', 'object'];

const INSIDE: OrderRules = {
  ...INSIDE_COMPRESS,
  negotiate: 'only JSON loses its empty fields, and the other formats keep them',
  jsonp: 'scripts keep their empty fields',
  prettyJson: 'the indentation is lost again',
  envelope: 'an empty result loses its envelope',
};

/**
 * Drops the empty fields of each successful JSON response, at every depth. Items of a list keep their places.
 * @example omitEmpty({ kinds: ['null'] }); // {"id":7,"note":null} becomes {"id":7}
 */
export function omitEmpty(options: OmitEmptyOptions = {}): Middleware {
  checkOptions('render omitEmpty()', options, { kinds: is.listOf(is.oneOf(...KINDS)), skip: is.function });
  const kinds = new Set<EmptyKind | undefined>(options.kinds ?? KINDS);

  function prune(data: unknown): unknown {
    if (Array.isArray(data)) return data.map(prune);
    if (typeof data !== 'object' || data === null) return data;
    const fields = Object.entries(data).map(([name, item]) => [name, prune(item)]);
    return Object.fromEntries(fields.filter(([, item]) => !kinds.has(emptyKindOf(item))));
  }

  const transform: Transform = {
    etagSuffix: 'lean',
    change(text, response) {
      const value = prune(dataOf(text, response));
      // A text without these characters may have had them escaped by json(), and must stay so.
      const escapeHtml = !/[<>&\u2028\u2029]/.test(text);
      return value === undefined ? undefined : { body: json(value, { escapeHtml }).body, value };
    },
  };
  const openapi: ApiDescription = {
    rewrite: (schema, resolve) => leanSchema(schema, resolve, (value) => kinds.has(emptyKindOf(value))),
  };
  return transformLayer({ name: 'omitEmpty', inside: INSIDE, openapi }, transform, options.skip);
}

function emptyKindOf(data: unknown): EmptyKind | undefined {
  if (data === null) return 'null';
  if (data === '') return 'string';
  if (Array.isArray(data)) return data.length === 0 ? 'array' : undefined;
  return typeof data === 'object' && Object.keys(data).length === 0 ? 'object' : undefined;
}
