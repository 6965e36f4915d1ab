import type { ApiDescription, HttpRequest, HttpResponse } from '@plyware/core';
import {
  checkOptions,
  is,
  isPromise,
  optionError,
  parseMediaType,
  pointerTo,
  refuseCoding,
} from '@plyware/core/kit';
import {
  CHARSET,
  canonicalCharset,
  hasContent,
  matchesType,
  TYPE,
  unsupportedType,
} from '../content-type/accepted.js';
import { QUERY_REFUSALS, responsesOf, schemaRefusal, UNSUPPORTED } from '../description.js';
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_FIELDS, type Field } from '../form/fields.js';
import { readFields } from '../form/read.js';
import { parseQuery } from '../form/urlencoded.js';
import {
  type Checked,
  check,
  invalid,
  MAX_ERRORS,
  REFUSAL_RULES,
  type RefusalOptions,
  refuseBareSchema,
  SCHEMA,
  type Schema,
  validValue,
} from '../schema.js';
import { errorFlood, SLICED_FROM_VALUES } from './error-flood.js';
import { type BodyFormat, type CustomFormat, FORMATS, type Format, formatOf } from './formats.js';
import type { BigIntegers } from './json.js';
import { droppedFields } from './unknown.js';

export interface BodyOptions<Value = unknown> extends RefusalOptions {
  /** Checks the parsed body, and gives it its type. Default: none, and the body is `unknown`. */
  schema?: Schema<Value>;
  /** The formats to accept. The first that fits the type counts. Default: "json", "form", "multipart" and "msgpack". */
  formats?: readonly (BodyFormat | CustomFormat)[];
  /** The largest body. Default: the request's `maxBodyBytes`. */
  maxBytes?: number;
  /** How deep JSON, MessagePack and bracket keys may nest, up to 1,000. Default: 64. */
  maxDepth?: number;
  /** The most fields in a form, and the most files. Default: 1,000. */
  maxFields?: number;
  /** Fields of a form that are lists even when they occur once. Default: those that the schema takes as lists. */
  lists?: readonly string[];
  /** Whether a form's `a[b]=1` is `{ a: { b: '1' } }`. Default: as the schema takes it, and false without one. */
  nested?: boolean;
  /** The charset of text that names none. Default: "utf-8". */
  defaultCharset?: string;
  /** Whether JSON and MessagePack must be an object or an array. Default: false. */
  strict?: boolean;
  /** What an integer beyond 2^53 becomes. `true` is "bigint". Default: rounded in JSON, a BigInt in MessagePack. */
  bigIntegers?: BigIntegers | boolean;
  /**
   * For fields that the schema drops: "reject" refuses the request, and a function is called with their JSON
   * Pointers, and may throw to refuse it. Default: "ignore".
   */
  onUnknown?: 'ignore' | 'reject' | ((pointers: string[], request: HttpRequest) => unknown);
}

export interface Reader<Value> {
  readonly description: ApiDescription;
  /** Makes the 415, if the request's type is not accepted. It does not apply to an empty body. */
  refusalOf(request: HttpRequest): (() => HttpResponse) | undefined;
  readBody(request: HttpRequest): Promise<Value>;
  readQuery(request: HttpRequest): Promise<Value>;
}

const DEFAULT_FORMATS: readonly BodyFormat[] = ['json', 'form', 'multipart', 'msgpack'];
const FORMAT_NAME = is.oneOf(...Object.keys(FORMATS));
const CUSTOM_FORMAT = is.rule('{ type: "text/csv", parse }', (format) => {
  const { type, parse } = Object(format);
  const types = [type].flat();
  return types.length > 0 && types.every(TYPE.accepts) && is.anyOf(is.function, FORMAT_NAME).accepts(parse);
});
const TOO_MANY_ERRORS = `It has more than the limit of ${MAX_ERRORS} errors, so the rest was not checked.`;

/** What `body()` and `input()` share: their options, and the way from a request to a checked value. */
export function createReader<Value>(place: 'body' | 'input', options: BodyOptions<Value>): Reader<Value> {
  checkReaderOptions(place, options);
  const { schema, maxBytes, bigIntegers, onUnknown = 'ignore' } = options;
  const formats = (options.formats ?? DEFAULT_FORMATS).map(formatOf);
  const accepted = formats.map(({ types }) => types[0] as string);
  const settings = {
    maxDepth: options.maxDepth ?? DEFAULT_MAX_DEPTH,
    maxFields: options.maxFields ?? DEFAULT_MAX_FIELDS,
    lists: options.lists ?? [],
    nested: options.nested,
    defaultCharset: options.defaultCharset && canonicalCharset(options.defaultCharset),
    strict: options.strict ?? false,
    bigIntegers: bigIntegers === true ? 'bigint' : bigIntegers || undefined,
  } as const;

  const typeOf = ({ headers }: HttpRequest): string => parseMediaType(headers.get('content-type')).type;
  const formatFor = (type: string): Format | undefined =>
    formats.find(({ types }) => types.some((pattern) => matchesType(type, pattern)));

  async function readBody(request: HttpRequest): Promise<Value> {
    const format = formatFor(typeOf(request));
    if (request.headers.has('content-encoding') && (await hasContent(request))) refuseCoding(request.headers);
    const bytes = await request.bytes({ maxBytes });
    // A form in which nothing was ticked has no bytes, and is still a form.
    const isAbsent = !format || (bytes.length === 0 && format !== FORMATS.form);
    let value = isAbsent ? undefined : format.parse(bytes, request, settings);
    if (isPromise(value)) value = await value;
    if (!isAbsent && format.hasFields)
      return accept(await readFields(value as Field[], schema, settings), request);
    if (!schema) return value as Value;

    const errors = bytes.length > SLICED_FROM_VALUES ? await errorFlood(value, schema) : undefined;
    if (errors) throw invalid(place, errors, options, TOO_MANY_ERRORS);
    return accept(await check(schema, value), request);
  }

  async function readQuery(request: HttpRequest): Promise<Value> {
    return accept(await readFields(parseQuery(request, settings.maxFields), schema, settings), request);
  }

  function accept({ input, result }: Checked<Value>, request: HttpRequest): Value | Promise<Value> {
    const value = validValue(place, result, options);
    if (onUnknown === 'ignore') return value;
    const dropped = droppedFields(input, value);
    if (dropped.length === 0) return value;
    if (onUnknown !== 'reject')
      return Promise.resolve(onUnknown(dropped.map(pointerTo), request)).then(() => value);
    throw invalid(
      place,
      dropped.map((path) => ({ path, message: 'Is not a known field.' })),
      options,
    );
  }

  function refusalOf(request: HttpRequest): (() => HttpResponse) | undefined {
    if (!request.hasBody) return undefined;
    const type = typeOf(request);
    return formatFor(type) ? undefined : () => unsupportedType(type, accepted);
  }

  const description = {
    body: { types: accepted, schema },
    responses: responsesOf(
      schemaRefusal(place, options),
      UNSUPPORTED,
      { 413: ['body_too_large'] },
      ...formats.map(({ refusals }) => refusals),
      { 400: settings.strict ? ['invalid_body'] : [] },
      // Without a body, input() reads the query.
      place === 'input' ? QUERY_REFUSALS : {},
    ),
  };
  return { description, refusalOf, readBody, readQuery };
}

function checkReaderOptions(place: 'body' | 'input', options: BodyOptions): void {
  const subject = `body ${place}()`;
  refuseBareSchema(place, options);
  checkOptions(subject, options, {
    schema: place === 'input' ? is.required(SCHEMA) : SCHEMA,
    ...REFUSAL_RULES,
    formats: is.listOf(is.anyOf(FORMAT_NAME, CUSTOM_FORMAT)),
    maxBytes: is.bytes,
    maxDepth: is.integer(1, 1000),
    maxFields: is.integer(1),
    lists: is.listOf(is.string),
    nested: is.boolean,
    defaultCharset: CHARSET,
    strict: is.boolean,
    bigIntegers: is.oneOf('bigint', 'string', true, false),
    onUnknown: is.anyOf(is.oneOf('ignore', 'reject'), is.function),
  });
  // A schema that failed to import must not turn validation off.
  if ('schema' in options && !options.schema)
    throw optionError(subject, 'schema', undefined, 'Give a schema, or leave the option out.');
  if (options.onUnknown && !options.schema)
    throw optionError(
      subject,
      'onUnknown',
      options.onUnknown,
      'It needs a schema, which says what is known.',
    );
  if (options.formats?.length === 0) throw optionError(subject, 'formats', [], 'Name at least one.');
}
