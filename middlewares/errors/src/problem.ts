import { HttpError, type HttpResponse } from '@plyware/core';

/** What the client may know of an error: its RFC 9457 document. */
export interface Problem {
  readonly title: string;
  readonly status: number;
  readonly code: string;
  readonly detail?: string;
  /** Present under `requestId()`. */
  readonly requestId?: string;
  /** The lines of the stack trace, for a caller that `exposeTo` names. */
  readonly stack?: readonly string[];
  readonly [extension: string]: unknown;
}

export const PROBLEM_TYPE = 'application/problem+json';

/**
 * The document of a refusal. It is read from the body, since `response.error` may be the fault behind a quite
 * different answer, such as a lost connection behind "commit_unknown", and a replayed refusal has no error at all.
 */
export function problemIn(response: HttpResponse): Problem | undefined {
  const isOwnJson = response.value !== undefined;
  if (isOwnJson || response.headers.get('content-type') !== PROBLEM_TYPE) return undefined;
  try {
    const document = JSON.parse(textOf(response) ?? 'null');
    if (typeof document?.code !== 'string' || typeof document.title !== 'string') return undefined;
    return document.status === response.status ? document : { ...document, status: response.status };
  } catch {
    return undefined;
  }
}

/** The document of an HttpError, or of a bare status. */
export function problemOf(error: HttpError | number, requestId: string | undefined): Problem {
  const shown = typeof error === 'number' ? new HttpError(error) : error;
  const document = JSON.parse(JSON.stringify(shown));
  return requestId === undefined ? document : { ...document, requestId: document.requestId ?? requestId };
}

/** The body, if it is in memory and not compressed. */
export function textOf({ body, headers }: HttpResponse): string | undefined {
  if (headers.has('content-encoding')) return undefined;
  if (body instanceof Uint8Array) return new TextDecoder().decode(body);
  return typeof body === 'string' ? body : undefined;
}
