import type { HttpError, HttpRequest, HttpResponse } from '@plyware/core';
import { checkOptions, describe, is, setupError } from '@plyware/core/kit';
import { type ErrorFormat, FORMATS } from './formats.js';
import type { Problem } from './problem.js';
import type { ReportFunction } from './report.js';

/** A handler for one status. `error` is what was thrown, if anything was. Returning undefined leaves the error to `format`. */
export type ErrorPage = (
  request: HttpRequest,
  problem: Problem,
  error: unknown,
) => HttpResponse | undefined | Promise<HttpResponse | undefined>;

export interface RecoverOptions {
  /** "text" or "json" on stderr, or a function. Default: the server's `report` if it has one, else "text". */
  report?: 'text' | 'json' | ReportFunction;
  /** "problem", "google", "jsonapi", "message", or a function. Default: "problem". */
  format?: ErrorFormat;
  /** Gives the HttpError for an unexpected error, or undefined to leave it a 500. Default: none. */
  map?: (error: unknown, request: HttpRequest) => HttpError | undefined;
  /** Handlers by status, from 400 to 599. Default: none. */
  pages?: Readonly<Record<number, ErrorPage>>;
  /** Who gets stack traces: addresses and CIDR ranges, or a function of the request. Default: nobody. */
  exposeTo?: readonly string[] | ((request: HttpRequest) => boolean);
  /** Reports each 4xx too, with its cause. Default: false. */
  reportClientErrors?: boolean;
  /** Shows the cause of a 4xx to the callers that `exposeTo` names. Default: false. */
  exposeClientErrors?: boolean;
  /** More names of parameters, headers and fields to mask in reports and traces. Default: none. */
  redact?: readonly string[];
}

export const SUBJECT = 'errors recover()';

export function checkRecoverOptions(options: RecoverOptions): void {
  checkOptions(SUBJECT, options, {
    report: is.anyOf(is.oneOf('text', 'json'), is.function),
    format: is.anyOf(is.oneOf(...Object.keys(FORMATS)), is.function),
    map: is.function,
    pages: { ...is.object, expects: 'handlers by status, such as { 404: handler }' },
    exposeTo: is.anyOf(is.rule('a list of addresses and CIDR ranges', Array.isArray), is.function),
    reportClientErrors: is.boolean,
    exposeClientErrors: is.boolean,
    redact: is.listOf(is.string),
  });
  if (options.exposeClientErrors && !options.exposeTo)
    throw setupError(SUBJECT, 'option "exposeClientErrors" needs "exposeTo", which names who may see them.');
  for (const [status, page] of Object.entries(options.pages ?? {})) {
    if (/^[45]\d\d$/.test(status) && typeof page === 'function') continue;
    throw setupError(
      SUBJECT,
      `option "pages" has ${describe(page)} for "${status}". Each key must be a status from 400 to 599, and each value a handler.`,
    );
  }
}
