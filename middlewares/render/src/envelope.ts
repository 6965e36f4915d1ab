import type { HttpRequest, Middleware } from '@plyware/core';
import { checkOptions, is, type OrderRules } from '@plyware/core/kit';
import { INSIDE_COMPRESS, type Transform, transformLayer } from './rewrite.js';

export interface EnvelopeOptions {
  /** The member that holds the value. Default: "data". */
  field?: string;
  /** Leaves the response to a request as it is. Default: none is skipped. */
  skip?: (request: HttpRequest) => boolean;
}

const INSIDE: OrderRules = {
  ...INSIDE_COMPRESS,
  negotiate: 'only JSON gets the envelope, and the other formats go without',
  jsonp: 'scripts get no envelope',
  prettyJson: 'the envelope is not indented',
};

/**
 * Wraps each successful JSON response as `{ "data": ... }`.
 * @example envelope(); // {"id":7} becomes {"data":{"id":7}}
 */
export function envelope(options: EnvelopeOptions = {}): Middleware {
  checkOptions('render envelope()', options, { field: is.string, skip: is.function });
  const { field = 'data', skip } = options;
  const opening = `{${JSON.stringify(field)}:`;

  const transform: Transform = {
    etagSuffix: 'envelope',
    change: (text, { value }) => ({
      body: `${opening}${text}}`,
      value: value === undefined ? undefined : { [field]: value },
    }),
  };
  const rewrite = (schema: object): object => ({
    type: 'object',
    properties: { [field]: schema },
    required: [field],
  });
  return transformLayer({ name: 'envelope', inside: INSIDE, openapi: { rewrite } }, transform, skip);
}
