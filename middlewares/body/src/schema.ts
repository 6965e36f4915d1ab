import { HttpError, mapResponse } from '@plyware/core';
import { is, isPromise, pointerTo, type Rule, resultError, setupError } from '@plyware/core/kit';

/** The part of Standard Schema (standardschema.dev) that is used here. Zod, Valibot and ArkType schemas fit it. */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export const SCHEMA: Rule = is.rule(
  'a Standard Schema, such as one made with Zod or Valibot',
  (value) => typeof Object(value)['~standard']?.validate === 'function',
);

/** The part of a request that a schema checks, which is also the name of its layer. */
export type Place = 'body' | 'query' | 'params' | 'headers' | 'input';

export interface RefusalOptions {
  /** The status when the schema refuses, from 400 to 499. Default: 400. */
  status?: number;
  /** The problem's code when the schema refuses. Default: "invalid_" and the layer's name. */
  code?: string;
}

export const REFUSAL_RULES: { status: Rule; code: Rule } = { status: is.integer(400, 499), code: is.string };

const PLACES = {
  body: ['The body is', 'pointer'],
  input: ['The input is', 'pointer'],
  query: ['The query is', 'parameter'],
  params: ['The path is', 'parameter'],
  headers: ['The headers are', 'header'],
} as const;

// A small body can have an error in every other byte, each under a long key, so the list needs bounds.
export const MAX_ERRORS = 1000;
const MAX_ERROR_CHARACTERS = 256 * 1024;

export function refuseBareSchema(place: Place, options: unknown): void {
  if (SCHEMA.accepts(options))
    throw setupError(`body ${place}()`, `got a bare schema. Write ${place}({ schema }).`);
}

/** A result such as `false` has no issues, but must not count as valid. */
export function checkResult(result: unknown): void {
  if (!is.object.accepts(result)) throw resultError('body', 'schema', result, '{ value } or { issues }');
}

/** What a schema was given, and what it made of that. */
export interface Checked<Value> {
  readonly input: unknown;
  readonly result: SchemaResult<Value>;
}

export type Reading<Value> = Checked<Value> | Promise<Checked<Value>>;

export function check<Value>(schema: Schema<Value>, input: unknown): Reading<Value> {
  return mapResponse(schema['~standard'].validate(input), (result) => {
    checkResult(result);
    return { input, result };
  });
}

export function catching<Value>(
  work: () => Reading<Value>,
  recover: (error: unknown) => Reading<Value>,
): Reading<Value> {
  try {
    const reading = work();
    return isPromise(reading) ? reading.catch(recover) : reading;
  } catch (error) {
    return recover(error);
  }
}

/** The value that a schema accepted. */
export function validValue<Value>(
  place: Place,
  result: SchemaResult<Value>,
  options?: RefusalOptions,
): Value {
  checkResult(result);
  if (result.issues) throw invalid(place, result.issues, options);
  return result.value;
}

export function keysOf({ path = [] }: SchemaIssue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step?.key : step));
}

/** The refusal that lists what a schema found. A body's fields are named by JSON Pointer, and the rest by name. */
export function invalid(
  place: Place,
  issues: readonly SchemaIssue[],
  { status = 400, code = `invalid_${place}` }: RefusalOptions = {},
  note?: string,
): HttpError {
  const [subject, member] = PLACES[place];
  const errors: object[] = [];
  let room = MAX_ERROR_CHARACTERS;
  for (const issue of issues.slice(0, MAX_ERRORS)) {
    const keys = keysOf(issue);
    const name = member === 'pointer' ? pointerTo(keys) : parameterName(keys);
    room -= issue.message.length + (name?.length ?? 0);
    if (room < 0) break;
    errors.push({ [member]: name, detail: issue.message });
  }
  const cut = errors.length < issues.length ? `Of ${issues.length} errors, ${errors.length} are listed.` : '';
  const detail = `${subject} not valid. ${note ?? cut}`.trim();
  return new HttpError(status, detail, { code, extensions: { errors } });
}

/** Such as "filter[price]". An item of a list goes by the list's name, since it may have been sent under that. */
function parameterName([first, ...rest]: string[]): string | undefined {
  if (/^\d+$/.test(rest.at(-1) ?? '')) rest.pop();
  return first === undefined ? undefined : first + rest.map((key) => `[${key}]`).join('');
}
