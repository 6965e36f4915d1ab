import { inspect } from 'node:util';
import type { HttpRequest } from '../message/request.js';
import { isPromise } from '../support/promises.js';
import { escapeControls } from '../support/text.js';

/** Is called once with each unexpected error. */
export type Reporter = (error: unknown, request: HttpRequest) => unknown;

/** @internal Writes an error to stderr. The query is left out, since it may hold a secret. */
export function reportToStderr(error: unknown, request?: HttpRequest): void {
  const id = request?.annotations.requestId;
  const label = id === undefined ? '' : ` (request ${id})`;
  const where = request ? ` in ${escapeControls(`${request.method} ${request.path}${label}`)}` : '';
  // A message may quote the client. Indenting keeps any line in it from passing for a log entry of its own.
  const lines = inspect(error).split('\n').map(escapeControls);
  console.error(`plyware: error${where}: ${lines.join('\n  ')}`);
}

/** Runs a user's callback, sync or async, so that its failure is reported and goes no further. */
export function callSafely(callback: () => unknown, report: (error: unknown) => void = reportToStderr): void {
  try {
    const result = callback();
    if (isPromise(result)) result.then(undefined, report);
  } catch (error) {
    report(error);
  }
}
