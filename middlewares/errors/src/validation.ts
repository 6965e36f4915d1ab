import { HttpError, type HttpErrorOptions } from '@plyware/core';
import { describe, pointerTo, setupError } from '@plyware/core/kit';

/** One bad field: in the body by JSON Pointer (RFC 6901) or by path, or a parameter of the query. */
export type FieldError = { readonly detail: string } & (
  | { readonly pointer: string }
  | { readonly path: readonly (string | number)[] }
  | { readonly parameter: string }
);

export interface ValidationErrorOptions extends HttpErrorOptions {
  /** Default: 400. */
  status?: number;
  /** Default: "The body is not valid.", or the same of the query. */
  detail?: string;
  /** Default: "invalid_body", or "invalid_query" if every field is a parameter. */
  code?: string;
}

/** A field as a problem document lists it. A fault in the query as a whole has no place. */
export interface ListedField {
  readonly pointer?: string;
  readonly parameter?: string;
  readonly detail: string;
}

const SUBJECT = 'errors validationError()';

/** An HttpError that lists bad fields under `errors`, as `body()` and `query()` do. */
export function validationError(
  fields: readonly FieldError[],
  options: ValidationErrorOptions = {},
): HttpError {
  if (!Array.isArray(fields)) throw setupError(SUBJECT, `takes a list of fields, not ${describe(fields)}.`);
  const errors = fields.map(listed);
  const place = errors.length > 0 && errors.every(({ pointer }) => pointer === undefined) ? 'query' : 'body';
  const { status = 400, detail = `The ${place} is not valid.`, code = `invalid_${place}`, ...rest } = options;
  return new HttpError(status, detail, { ...rest, code, extensions: { ...rest.extensions, errors } });
}

/** The fields in an `errors` member. Empty if that member holds something else. */
export function fieldsIn(errors: unknown): readonly ListedField[] {
  return Array.isArray(errors) && errors.every(isListed) ? errors : [];
}

function listed(field: FieldError): ListedField {
  const { path, pointer, parameter, detail } = Object(field);
  const place = Array.isArray(path) ? pointerTo(path) : pointer;
  const result = place === undefined ? { parameter, detail } : { pointer: place, detail };
  const hasPlace = place === undefined ? parameter !== undefined : /^(?:\/|$)/.test(place);
  if (hasPlace && isListed(result)) return result;
  throw setupError(
    SUBJECT,
    `got ${describe(field)}. A field has a detail, and a pointer such as "/items/0", a path or a parameter.`,
  );
}

function isListed(field: unknown): field is ListedField {
  const { pointer, parameter, detail } = Object(field);
  return typeof detail === 'string' && typeof (pointer ?? parameter ?? '') === 'string';
}
