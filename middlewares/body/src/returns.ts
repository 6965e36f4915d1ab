import { Readable } from 'node:stream';
import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  describe,
  is,
  type KnownLayer,
  optionError,
  parseMediaType,
  pointerTo,
  setupError,
  warnOnce,
} from '@plyware/core/kit';
import { checkResult, keysOf, SCHEMA, type Schema, type SchemaIssue, type SchemaResult } from './schema.js';

/** The schema of each status's body, or `null` for a status that has no body. */
export type ReturnsOptions = { readonly [status: number]: Schema | null };

type Answer = HttpResponse | Promise<HttpResponse>;

const SUBJECT = 'body returns()';
const MAX_STREAMED_BYTES = 16 * 1024 * 1024;
const REWRITTEN = 'it checks the rewritten answer in place of the original';

/**
 * Checks what a handler answers, and sends the schema's output. A wrong answer is a reported 500.
 * @example returns({ 200: order, 204: null, 404: z.object({ reason: z.string() }) })
 */
export function returns(schemas: ReturnsOptions): Middleware {
  if (!is.object.accepts(schemas) || SCHEMA.accepts(schemas) || Object.keys(schemas).length === 0)
    throw setupError(SUBJECT, 'takes a schema for each status, as in returns({ 200: schema }).');
  for (const [status, schema] of Object.entries(schemas)) {
    if (!/^[2-5]\d\d$/.test(status))
      throw setupError(SUBJECT, `${describe(status)} is not a status from 200 to 599.`);
    if (schema !== null && !SCHEMA.accepts(schema))
      throw optionError(SUBJECT, status, schema, `It must be ${SCHEMA.expects}, or null for no body.`);
  }
  const checks = new Map(
    Object.entries(schemas).map(([status, schema]) => [Number(status), schema && withoutUndeclared(schema)]),
  );

  function check(request: HttpRequest, response: HttpResponse): Answer {
    const { status, body } = response;
    const schema = checks.get(status);
    // A refusal keeps the one error format, and a failure its cause.
    if (response.error !== undefined && status >= 400) return response;
    if (schema === undefined) {
      if (status >= 300 || status < 200) return response;
      throw wrongAnswer(request, response, `but only ${Object.keys(schemas).join(', ')} may be answered`);
    }
    if (body === null && request.method === 'HEAD') return response;
    if (schema) return checkBody(request, response, schema);
    if (response.size === 0) return response;
    throw wrongAnswer(request, response, 'with a body, but that status has none');
  }

  return defineMiddleware(
    {
      name: 'returns',
      openapi: {
        responses: Object.fromEntries(
          Object.entries(schemas).map(([status, schema]) => [
            status,
            { ...(schema && { schema }), ...(Number(status) >= 400 && { codes: ['*'] }) },
          ]),
        ),
      },
      inside: {
        transaction: 'a wrong answer is found only after the commit',
        compress: REWRITTEN,
        envelope: REWRITTEN,
        negotiate: REWRITTEN,
        jsonp: REWRITTEN,
        etag: 'the ETag is that of a body which is not sent',
      },
    } satisfies KnownLayer,
    (next) =>
      function returns(request) {
        return mapResponse(next(request), (response) => check(request, response));
      },
  );
}

function checkBody(request: HttpRequest, response: HttpResponse, schema: Schema): Answer {
  const { type } = parseMediaType(response.headers.get('content-type'));
  const isJson = type === 'application/json' || type.endsWith('+json');
  const { body } = response;
  if (body instanceof Readable) {
    if (!isJson) throw wrongAnswer(request, response, 'with a stream, which cannot be checked');
    return readAll(request, response, body).then((whole) => checkBody(request, whole, schema));
  }

  function outputOf(result: SchemaResult<unknown>): unknown {
    checkResult(result);
    if (!result.issues) return result.value;
    throw wrongAnswer(request, response, `with a body that its schema refuses: ${listed(result.issues)}`);
  }

  const validate = (value: unknown) => schema['~standard'].validate(value);
  if (!isJson || body === null) {
    return mapResponse(validate(body ?? undefined), (result) => {
      const output = outputOf(result) ?? null;
      if (output === body) return response;
      if (typeof output === 'string' || output instanceof Uint8Array) return response.with({ body: output });
      throw wrongAnswer(request, response, 'with a body that is not JSON, unlike the output of its schema');
    });
  }

  // The text counts, and not `response.value`, which still holds what a toJSON() hides.
  const text = typeof body === 'string' ? body : Buffer.from(body).toString();
  const checked = mapResponse(validate(JSON.parse(text)), (result) => {
    if (!result?.issues) return result;
    const data = { root: JSON.parse(text) };
    const dates = result.issues.filter((issue) =>
      restoreDates(data, { root: response.value }, ['root', ...keysOf(issue)]),
    );
    return dates.length > 0 ? validate(data.root) : result;
  });
  return mapResponse(checked, (result) => {
    const value = outputOf(result);
    const output = JSON.stringify(value) ?? 'null';
    // What json(value, { escapeHtml }) has escaped stays so.
    const sent = text.includes('\\u003c') ? output.replace(/[<>&\u2028\u2029]/g, unicodeEscape) : output;
    return response.with({ body: sent, value });
  });
}

/** Puts Dates back where the schema refused their text, so that a schema may ask for either. Tells if there were any. */
function restoreDates(data: unknown, original: unknown, path: readonly PropertyKey[]): boolean {
  if (typeof data !== 'object' || data === null) return false;
  // A union's issue names the whole value, and not the Date in it.
  const keys = path.length > 0 ? path.slice(0, 1) : Object.keys(data);
  const restored = keys.filter((key) => {
    const [sent, given] = [Object(data)[key], Object(original)[key]];
    return given instanceof Date && typeof sent === 'string'
      ? Reflect.set(data, key, given)
      : restoreDates(sent, given, path.slice(1));
  });
  return restored.length > 0;
}

/** ArkType, unlike Zod and Valibot, keeps the fields that a schema does not name. */
function withoutUndeclared(schema: Schema): Schema {
  const ark = schema as { onDeepUndeclaredKey?(action: 'delete'): Schema };
  try {
    return ark.onDeepUndeclaredKey?.('delete') ?? schema;
  } catch (error) {
    warnOnce(
      `returns(): ArkType cannot drop the fields that a schema lacks, so they are sent. ${Object(error).message}`,
    );
    return schema;
  }
}

async function readAll(request: HttpRequest, response: HttpResponse, body: Readable): Promise<HttpResponse> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body) {
    const bytes = Buffer.from(chunk);
    chunks.push(bytes);
    length += bytes.length;
    if (length > MAX_STREAMED_BYTES)
      throw wrongAnswer(request, response, `with a stream of more than ${MAX_STREAMED_BYTES} bytes to check`);
  }
  return response.with({ body: Buffer.concat(chunks) });
}

function wrongAnswer(request: HttpRequest, response: HttpResponse, fault: string): TypeError {
  response.release();
  const route = request.annotations.route ?? describe(request.path);
  return setupError(SUBJECT, `${request.method} ${route} answered ${response.status} ${fault}.`);
}

function listed(issues: readonly SchemaIssue[]): string {
  const shown = issues.slice(0, 5).map((issue) => `${pointerTo(keysOf(issue)) || '/'}: ${issue.message}`);
  return shown.join('; ') + (issues.length > 5 ? `; and ${issues.length - 5} more` : '');
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
