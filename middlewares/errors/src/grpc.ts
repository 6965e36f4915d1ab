import type { HttpError } from '@plyware/core';
import {
  callSafely,
  checkOptions,
  describe,
  exposedError,
  is,
  reportToStderr,
  setupError,
} from '@plyware/core/kit';
import { fieldsIn } from './validation.js';

const CODES = {
  OK: 0,
  CANCELLED: 1,
  UNKNOWN: 2,
  INVALID_ARGUMENT: 3,
  DEADLINE_EXCEEDED: 4,
  NOT_FOUND: 5,
  PERMISSION_DENIED: 7,
  RESOURCE_EXHAUSTED: 8,
  FAILED_PRECONDITION: 9,
  ABORTED: 10,
  OUT_OF_RANGE: 11,
  UNIMPLEMENTED: 12,
  INTERNAL: 13,
  UNAVAILABLE: 14,
  UNAUTHENTICATED: 16,
} as const;

export type GrpcCodeName = keyof typeof CODES;

// google.rpc.Code read backwards, and the nearest code for the statuses that it does not name.
const BY_STATUS: Readonly<Record<number, GrpcCodeName>> = {
  400: 'INVALID_ARGUMENT',
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  405: 'UNIMPLEMENTED',
  408: 'DEADLINE_EXCEEDED',
  409: 'ABORTED',
  410: 'NOT_FOUND',
  413: 'RESOURCE_EXHAUSTED',
  415: 'INVALID_ARGUMENT',
  416: 'OUT_OF_RANGE',
  422: 'INVALID_ARGUMENT',
  429: 'RESOURCE_EXHAUSTED',
  499: 'CANCELLED',
  501: 'UNIMPLEMENTED',
  502: 'UNAVAILABLE',
  503: 'UNAVAILABLE',
  504: 'DEADLINE_EXCEEDED',
};

/** The gRPC code that means what an HTTP status does: 5 for 404. */
export function grpcCode(status: number): number {
  return CODES[grpcCodeName(status)];
}

/** The name of that code: "NOT_FOUND" for 404. */
export function grpcCodeName(status: number): GrpcCodeName {
  if (!Number.isInteger(status) || status < 100 || status > 599) {
    throw new RangeError(`An HTTP status is a whole number from 100 to 599, not ${describe(status)}.`);
  }
  if (status >= 400) return BY_STATUS[status] ?? (status < 500 ? 'FAILED_PRECONDITION' : 'INTERNAL');
  return status >= 200 && status < 300 ? 'OK' : 'UNKNOWN';
}

/** What `@grpc/grpc-js` takes as the failure of a call. */
export interface GrpcError extends Error {
  readonly code: number;
  /** The message that the client gets. */
  readonly details: string;
}

export interface GrpcHandlerOptions {
  /** Is called with each error that is the server's fault. Default: they go to stderr. */
  report?: (error: unknown) => unknown;
}

/** The details travel in a trailer, percent-encoded, and clients refuse trailers over 8 KiB. */
const MAX_DETAILS_BYTES = 2000;

type GrpcCallback<Reply> = (error: GrpcError | null, reply?: Reply) => void;

/** The gRPC form of an error. One that is not meant for the client is a bare INTERNAL. */
export function toGrpcError(error: unknown): GrpcError {
  if (isOwnStatus(error)) return error;
  const shown = shownFor(error);
  const details = shown ? detailsFor(shown) : 'Internal Server Error';
  return Object.assign(new Error(details, { cause: error }), {
    code: grpcCode(shown?.status ?? 500),
    details,
  });
}

/**
 * Wraps an async handler for a `@grpc/grpc-js` server, so that what it throws goes through `toGrpcError`. It returns
 * its reply, or writes to the call and ends it if the reply is a stream.
 * @example
 * server.addService(Orders.service, { get: grpcHandler(async ({ request }) => findOrder(request.id)) });
 */
export function grpcHandler<Call extends { emit(event: 'error', error: GrpcError): unknown }, Reply>(
  handler: (call: Call) => Reply | Promise<Reply>,
  options: GrpcHandlerOptions = {},
): (call: Call, callback?: GrpcCallback<Reply>) => void {
  const subject = 'errors grpcHandler()';
  if (typeof handler !== 'function' || handler.length > 1)
    throw setupError(subject, 'needs a function that takes the call alone, and returns its reply or throws.');
  checkOptions(subject, options, { report: is.function });
  const { report = reportToStderr } = options;

  return async (call, callback) => {
    try {
      const reply = await handler(call);
      callback?.(null, reply);
    } catch (error) {
      const failure = toGrpcError(error);
      if (isFault(error)) callSafely(() => report(error));
      if (callback) callback(failure);
      else call.emit('error', failure);
    }
  };
}

/** A `toHttpError()` that throws must not leave the call unanswered. Its error counts as unexpected. */
function shownFor(error: unknown): HttpError | undefined {
  try {
    return exposedError(error);
  } catch {
    return undefined;
  }
}

/** The message, and a line for each field of a validation error. */
function detailsFor({ message, extensions }: HttpError): string {
  const fields = fieldsIn(extensions?.errors).map(({ pointer, parameter, detail }) => {
    const place = pointer ?? parameter;
    return place ? `${place}: ${detail}` : detail;
  });
  const bytes = Buffer.from([message, ...fields].join('\n'));
  return bytes.toString('utf8', 0, MAX_DETAILS_BYTES);
}

/** The error of a gRPC client has the same fields, but is another server's. Its message starts with its code. */
function isOwnStatus(error: unknown): error is GrpcError {
  const { code, details, message } = Object(error);
  const isStatus = Number.isInteger(code) && code >= 1 && code <= 16 && typeof details === 'string';
  return isStatus && !/^\d+ [A-Z_]+: /.test(String(message));
}

/** As in a stack: an unexpected error, or a 5xx that hides a cause. */
function isFault(error: unknown): boolean {
  const shown = shownFor(error);
  return shown ? shown.status >= 500 && (shown !== error || shown.cause !== undefined) : !isOwnStatus(error);
}
