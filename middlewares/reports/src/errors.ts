import type { Handler } from '@plyware/core';
import { countOf, type Fields, fieldsOf, stackOf, textOf, urlOf } from './fields.js';
import { type ReceiverOptions, receiver } from './receiver.js';

/** Something that went wrong in a browser. Anyone can send one, so no field can be trusted. */
export interface ErrorReport {
  /** "error" from a page's script, or the browser's own: "crash", "deprecation", "network-error" and so on. */
  readonly type: string;
  readonly message: string;
  /** The page. */
  readonly url: string | undefined;
  /** The script. */
  readonly source: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly stack: string | undefined;
}

export type ErrorReportsOptions = ReceiverOptions<ErrorReport>;

/**
 * A handler for the errors that a page's script posts, and for the browser's own reports.
 * @example
 * router((r) => r.post('/reports/errors', errorReports({ onReport: (report) => console.error(report) })))
 */
export function errorReports(options: ErrorReportsOptions): Handler {
  const expected = 'The body must be an object with a "message", or a list of reports.';
  return receiver('reports errorReports()', options, readError, expected);
}

function readError(entry: Fields): ErrorReport | undefined {
  // The Reporting API wraps the facts in `body`. A crash gives a reason, and a network error a type of its own.
  const wrapped = fieldsOf(entry.body);
  const body = wrapped ?? entry;
  const message = textOf(wrapped ? (body.message ?? body.reason ?? body.type ?? entry.type) : entry.message);
  if (message === undefined) return undefined;
  return {
    type: textOf(entry.type) ?? 'error',
    message,
    url: urlOf(entry.url),
    source: urlOf(body.source ?? body.sourceFile),
    line: countOf(body.line ?? body.lineNumber),
    column: countOf(body.column ?? body.columnNumber),
    stack: stackOf(body.stack),
  };
}
