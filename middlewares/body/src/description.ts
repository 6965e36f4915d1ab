import type { ApiDescriber, ApiDescription } from '@plyware/core';
import { isRead } from '@plyware/core/kit';
import type { Place, RefusalOptions, Schema } from './schema.js';

type Responses = NonNullable<ApiDescription['responses']>;

/** The codes of a layer's refusals, by status. */
export type Refusals = Readonly<Record<number, readonly string[]>>;

export const UNSUPPORTED: Refusals = {
  415: ['unsupported_media_type', 'unsupported_charset', 'unsupported_encoding'],
};

export const QUERY_REFUSALS: Refusals = { 400: ['invalid_query', 'too_many_fields', 'body_too_deep'] };

export function schemaRefusal(place: Place, options: RefusalOptions & { schema?: Schema }): Refusals {
  return options.schema ? { [options.status ?? 400]: [options.code ?? `invalid_${place}`] } : {};
}

export function responsesOf(...all: Refusals[]): Responses {
  const responses: Record<string, { codes: string[] }> = {};
  for (const [status, codes] of all.flatMap((refusals) => Object.entries(refusals))) {
    if (codes.length > 0)
      responses[status] = { codes: [...new Set([...(responses[status]?.codes ?? []), ...codes])] };
  }
  return responses;
}

/** A description for the operations that can have a body, and `otherwise` for GET and HEAD. */
export function withBody(description: ApiDescription, otherwise?: ApiDescription): ApiDescriber {
  return (operation) => (isRead(operation) ? otherwise : description);
}

export function describeQuery(place: Place, options: RefusalOptions & { schema?: Schema }): ApiDescription {
  const { schema } = options;
  return {
    parameters: schema ? [{ in: 'query', schema }] : [],
    responses: responsesOf(schemaRefusal(place, options), QUERY_REFUSALS),
  };
}
