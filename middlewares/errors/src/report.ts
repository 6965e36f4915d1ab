import type { HttpRequest, Reporter } from '@plyware/core';
import { callSafely, escapeControls, toJsonLine } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { detailsOf, type ErrorDetails, linesOf } from './details.js';

/** The report of one error, without credentials. */
export interface ErrorEntry {
  /** ISO 8601, in UTC. */
  readonly timestamp: string;
  readonly level: 'error';
  readonly method: string;
  readonly url: string;
  readonly remoteAddress: string;
  readonly remoteUser?: string;
  readonly requestId?: string;
  readonly traceId?: string;
  readonly route?: string;
  readonly error: ErrorDetails;
}

/** `error` and `request` are as they were, for an error tracker. `entry` is the form that is safe to log. */
export type ReportFunction = (error: unknown, request: HttpRequest, entry: ErrorEntry) => unknown;

export function createReporter(report: 'text' | 'json' | ReportFunction, redactor: Redactor): Reporter {
  const toLine = report === 'json' ? toJsonLine : toText;
  return (error, request) => {
    const entry = entryFor(error, request, redactor);
    if (typeof report !== 'function') return console.error(toLine(entry));

    // Left to core, the failure of a reporter would put the error on stderr unmasked.
    const fallBack = (failure: unknown): void => {
      const both = new AggregateError([error, failure], 'The error reporter failed.');
      console.error(toText(entryFor(both, request, redactor)));
    };
    return callSafely(() => report(error, request, entry), fallBack);
  };
}

function entryFor(error: unknown, request: HttpRequest, redactor: Redactor): ErrorEntry {
  const { user, requestId, traceId, route } = request.annotations;
  return {
    timestamp: new Date().toISOString(),
    level: 'error',
    method: request.method,
    url: redactor.url(request.url),
    remoteAddress: request.ip,
    remoteUser: user,
    requestId,
    traceId,
    route,
    error: detailsOf(error, request, redactor),
  };
}

function toText({ method, url, requestId, error }: ErrorEntry): string {
  const where = `${method} ${url}${requestId === undefined ? '' : ` (request ${requestId})`}`;
  // Indented, so that no line of a message can pass for a log entry of its own.
  return linesOf(error, `plyware: error in ${escapeControls(where)}: `)
    .map(escapeControls)
    .join('\n  ');
}
