import { Readable } from 'node:stream';
import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import {
  BodySource,
  createHeaders,
  createResponse,
  errorResponse,
  exchangeOf,
  parseMediaType,
  relayBody,
} from '@plyware/core/kit';
import type { StoredResponse } from './stores/store.js';

/** A response as it goes to this client, and as it is kept for the next. */
export interface Captured {
  readonly response: HttpResponse;
  readonly stored?: StoredResponse;
}

// A cookie is a credential: it does not belong in a store, and a replay must not revive one that was revoked.
const UNSTORED_HEADERS = new Set(['set-cookie', 'content-length', 'date']);
const LIVE_TYPES = new Set(['text/event-stream', 'application/x-ndjson']);
const REPLAYED = createHeaders({ 'idempotent-replayed': 'true' });

/** Copies a response for the store. A body that is an open-ended stream, too long or failing is left out. */
export async function capture(
  response: HttpResponse,
  request: HttpRequest,
  maxBytes: number,
): Promise<Captured> {
  const { body, size = 0 } = response;
  if (size > maxBytes) return captured(response, null);
  if (!(body instanceof Readable)) return captured(response, body ?? '');
  if (LIVE_TYPES.has(typeOf(response))) return captured(response, null);

  // The handler has done its work, so the key is used unless a transaction undoes that.
  const broken = (error: unknown): Captured => ({
    ...captured(response, null),
    response: errorResponse(request.scope.aborted ? request.scope.reason : error, request),
  });
  if (body.readableEnded) return broken(new Error('A streamed body had been sent already.'));

  // `relayBody` produces the same bytes, or the same error, as sending the body would.
  const input = relayBody(response, unchanged);
  const source = BodySource.of(input, exchangeOf(request));
  const whole = await source.bytes(maxBytes).catch(() => undefined);
  if (whole) return captured(response.with({ body: whole, value: response.value }), whole);
  if (input.errored || input.readableAborted) {
    return broken(input.errored ?? new Error('A streamed body was closed early.'));
  }
  const headers = { 'content-length': response.size };
  return captured(response.with({ body: source.stream(), headers }), null);
}

async function* unchanged(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield* chunks;
}

/** The answer to a retry. */
export function replay({ status, headers, body, hasValue }: StoredResponse): HttpResponse {
  if (body === null) {
    return problem(410, `This request was already answered with ${status}, but that response was not kept.`, {
      code: 'idempotency_response_gone',
      headers: { location: createHeaders(headers).get('location') },
      extensions: { originalStatus: status },
    }).with({ headers: REPLAYED });
  }
  const value = hasValue ? valueIn(body) : undefined;
  return createResponse(
    status,
    createHeaders([...headers, ...REPLAYED]),
    body.length > 0 ? body : null,
    value,
  );
}

/** An inner layer may have changed the body's encoding. It is then replayed without a value. */
function valueIn(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
}

/** The form that a store keeps, of a response whose body is in memory unless another is given. */
export function toStored(
  response: HttpResponse,
  body = response.body as string | Uint8Array | null,
): StoredResponse {
  return {
    status: response.status,
    headers: [...response.headers].filter(([name]) => !UNSTORED_HEADERS.has(name)),
    // Always a copy of its own: the handler may reuse its buffer, and a slice would pin Node's whole pool.
    body: typeof body === 'string' ? new TextEncoder().encode(body) : body && new Uint8Array(body),
    hasValue: response.value !== undefined && typeOf(response).endsWith('json'),
  };
}

function captured(response: HttpResponse, body: string | Uint8Array | null): Captured {
  return { response, stored: toStored(response, body) };
}

function typeOf({ headers }: HttpResponse): string {
  return parseMediaType(headers.get('content-type'))?.type ?? '';
}
