import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { defineMiddleware, type HttpRequest, type Middleware } from '@plyware/core';
import {
  afterVerdict,
  checkOptions,
  exchangeOf,
  followTries,
  is,
  type KnownLayer,
  mayHaveStored,
  optionError,
  Savepoints,
  untilAborted,
  type VerdictListener,
} from '@plyware/core/kit';
import { schemaRefusal } from '../description.js';
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_FIELDS, type Field } from '../form/fields.js';
import { readFields } from '../form/read.js';
import {
  describeForm,
  MULTIPART_RULES,
  type MultipartOptions,
  partsOf,
  refuseForm,
} from '../multipart/multipart.js';
import { REFUSAL_RULES, type RefusalOptions, SCHEMA, type Schema, validValue } from '../schema.js';
import { removeLeftovers } from './leftovers.js';
import { RequestFiles, type UploadedFile } from './request-files.js';

export interface UploadsOptions<Fields = unknown> extends MultipartOptions, RefusalOptions {
  /** The folder for files until their request ends. It is made if need be, and processes may share it. Required. */
  dir: string | URL;
  /** Checks the fields that are not files, and gives them their type. Default: none. */
  schema?: Schema<Fields>;
  /** Fields that are lists even when they occur once. Default: those that the schema takes as lists. */
  lists?: readonly string[];
  /** Whether `a[b]` is `{ a: { b } }`. Default: as the schema takes it, and false without one. */
  nested?: boolean;
}

export interface UploadsContext<Fields = Record<string, unknown>> {
  /** The form's files, in order, each whole and on disk. */
  files: UploadedFile[];
  /** The form's other fields. */
  fields: Fields;
}

const SUBJECT = 'body uploads()';

/**
 * Streams a form's files to disk, and gives `context.files` and `context.fields`. A file is removed when the request
 * ends, unless the handler has called its `keep(path)` and the request succeeds.
 * @example uploads({ dir: 'incoming', maxBytes: 500_000_000 })
 */
export function uploads<Fields = Record<string, unknown>>(
  options: UploadsOptions<Fields>,
): Middleware<UploadsContext<NoInfer<Fields>>> {
  checkOptions(SUBJECT, options ?? {}, {
    dir: is.required(is.rule('the path of a folder', (dir) => is.string.accepts(dir) || dir instanceof URL)),
    schema: SCHEMA,
    lists: is.listOf(is.string),
    nested: is.boolean,
    ...REFUSAL_RULES,
    ...MULTIPART_RULES,
  });
  if ('schema' in options && !options.schema)
    throw optionError(SUBJECT, 'schema', undefined, 'Give a schema, or leave the option out.');
  const { schema, nested, lists = [], maxFields = DEFAULT_MAX_FIELDS } = options;
  const settings = { nested, lists, maxFields, maxDepth: DEFAULT_MAX_DEPTH };
  const dir = options.dir instanceof URL ? fileURLToPath(options.dir) : resolve(options.dir);
  try {
    mkdirSync(dir, { recursive: true });
    removeLeftovers(dir);
  } catch (error) {
    throw optionError(SUBJECT, 'dir', dir, `It cannot be used as a folder: ${(error as Error).message}.`);
  }

  async function receive(request: HttpRequest, store: RequestFiles): Promise<UploadsContext<Fields>> {
    const files: UploadedFile[] = [];
    const fields: Field[] = [];
    for await (const part of partsOf(request, options)) {
      if (part.kind === 'file') files.push(await store.receive(part));
      else fields.push(part);
    }
    const { result } = await readFields(fields, schema, settings);
    return { files, fields: validValue('body', result, options) };
  }

  return defineMiddleware<UploadsContext<Fields>>(
    {
      name: 'uploads',
      inside: { bodyLimit: 'the form is read without that limit' },
      openapi: describeForm(schema, schemaRefusal('body', options), {
        400: (nested ?? schema) ? ['body_too_deep'] : [],
      }),
    } satisfies KnownLayer,
    (next) =>
      async function uploads(request) {
        const refusal = refuseForm(request, options);
        if (refusal) return refusal;
        const savepoints = new Savepoints(request);
        const store = new RequestFiles(dir, request, savepoints);
        // A handler may never return. Once a commit is on its way, only its verdict counts.
        request.scope.onAbort(() => {
          if (!mayHaveStored(exchangeOf(request))) request.onFinish(() => store.close());
        });

        let form: UploadsContext<Fields>;
        try {
          form = await untilAborted(receive(request, store), request.scope);
        } catch (error) {
          await store.close();
          throw error;
        }
        const response = await next(followTries(request.provide(form), savepoints, () => followTry(store)));
        return afterVerdict(request, response, async (verdict, answer) => {
          try {
            if (verdict !== 'rolledBack') await store.place(verdict);
            return answer;
          } finally {
            // A streamed answer may still be reading a file.
            if (answer.body instanceof Readable) request.onFinish(() => store.close());
            else await store.close();
          }
        });
      },
  );
}

/** For a transaction inside the layer: `afterCommit` finds the files in place, and a try that failed keeps none. */
function followTry(store: RequestFiles): VerdictListener {
  const earlier = store.kept();
  return async (verdict, response) => {
    await (verdict === 'rolledBack' ? store.restore(earlier) : store.place(verdict));
    return response;
  };
}
