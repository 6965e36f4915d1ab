import { HttpError, type HttpResponse, type Outcome } from '@plyware/core';
import { CODES, exposedError } from '@plyware/core/kit';

/** How a request ended, in the terms of the semantic conventions. */
export interface SpanResult {
  /** Undefined if no response crossed the network. */
  readonly status: number | undefined;
  readonly route?: string;
  /** One of a few names, so that it can be a metric label. */
  readonly errorType?: string;
  /** Whether the span counts as failed. A call that its caller cancels does not. */
  readonly isFailure: boolean;
  /** The unexpected error, if there was one. */
  readonly exception?: Error;
}

const CLIENT_CLOSED = 499;

export function serverResult({ response, aborted, error, annotations: { route } }: Outcome): SpanResult {
  const status = response?.status;
  // An error in the body stream takes precedence over the response's own error.
  const isBroken = aborted && error !== undefined && error !== response?.error;
  if (isBroken) return { status, route, ...failure(error, codeOf(error)) };
  if (status === undefined) return { status, route, errorType: CODES.clientClosed, isFailure: false };
  return status < 500
    ? { status, route, isFailure: false }
    : { status, route, ...failure(error, `${status}`) };
}

export function clientResult({ status, error }: HttpResponse): SpanResult {
  if (error === undefined) {
    return status < 400 ? { status, isFailure: false } : { status, errorType: `${status}`, isFailure: true };
  }
  // A response with an error was made on this side, by a timeout or a failed connection, and so was its status.
  if (status === CLIENT_CLOSED) return { status: undefined, isFailure: false };
  return { status: undefined, ...failure(error, codeOf(error)) };
}

function failure(error: unknown, otherwise: string): Omit<SpanResult, 'status'> {
  // A 5xx from http-errors or Boom has a status of its own, but is as unexpected as any other error.
  return error instanceof Error && !(error instanceof HttpError)
    ? { isFailure: true, errorType: error.name, exception: error }
    : { isFailure: true, errorType: otherwise };
}

function codeOf(error: unknown): string {
  return exposedError(error)?.code ?? '_OTHER';
}
