import { Readable } from 'node:stream';
import { HttpError, type HttpHeaders } from '@plyware/core';
import { parseJson, parseMediaType } from '@plyware/core/kit';
import { type ClientResponse, createClientResponse } from './client-response.js';
import type { CallResult } from './run-call.js';
import { readableHeaders } from './upstream/content.js';

/** Another server's error response. */
export interface ErrorAnswer {
  readonly status: number;
  readonly headers: HttpHeaders;
  /** The body as it came, but decompressed. Of a streamed one, the first MiB. */
  readonly body: Buffer;
  /** The RFC 9457 problem details, if the body is such a document. Nothing in it has been checked. */
  readonly problem: Readonly<Record<string, unknown>> | undefined;
  /** What the client's `parseError` made of the response. */
  readonly parsed?: unknown;
}

export type ErrorParser = (response: ClientResponse) => unknown;

const MAX_BODY_BYTES = 1024 * 1024;

/** A response of 400 or above. Our own client gets a 502 that reveals nothing of it, unless its status is passed on. */
export class UpstreamError extends HttpError {
  override name = 'UpstreamError';
  readonly answer: ErrorAnswer;

  /** @param call Such as "GET https://shop.example/orders". It is for the message, which only logs see. */
  constructor(answer: ErrorAnswer, call = 'The call', { passStatus = false }: { passStatus?: boolean } = {}) {
    super(passStatus ? answer.status : 502, 'The upstream server answered with an error.', {
      code: 'upstream_error',
      headers: passStatus ? { 'retry-after': answer.headers.get('retry-after') ?? undefined } : undefined,
    });
    this.answer = answer;
    const summary = answer.problem?.detail ?? answer.problem?.title;
    const quote = typeof summary === 'string' ? `: ${JSON.stringify(summary.slice(0, 200))}` : '.';
    this.message = `${call} was answered with ${answer.status}${quote}`;
  }
}

interface ErrorHandling {
  readonly passStatus: boolean;
  readonly parseError: ErrorParser | undefined;
}

/** What a call throws for a response of 400 or above. */
export async function errorFor(
  method: string,
  result: CallResult,
  { passStatus, parseError }: ErrorHandling,
): Promise<Error> {
  const { status, headers, url } = result;
  const body = result.body instanceof Readable ? await readStart(result.body) : result.body;
  const answer = { status, headers, body, problem: problemIn(body, headers) };
  // The query is left out, since it may hold a secret.
  const call = `${method} ${url.origin}${url.pathname}`;
  if (!parseError) return new UpstreamError(answer, call, { passStatus });
  try {
    const parsed = await parseError(createClientResponse({ ...result, body }));
    return parsed instanceof Error ? parsed : new UpstreamError({ ...answer, parsed }, call, { passStatus });
  } catch (cause) {
    // A gateway's HTML page in place of the service's JSON must not hide the status.
    return Object.assign(new UpstreamError(answer, call, { passStatus }), { cause });
  }
}

async function readStart(body: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of body) {
      chunks.push(chunk);
      length += chunk.length;
      if (length >= MAX_BODY_BYTES) break;
    }
  } catch {
    // The status is still worth reporting if the body fails.
  }
  return Buffer.concat(chunks, Math.min(length, MAX_BODY_BYTES));
}

function problemIn(body: Buffer, headers: HttpHeaders): ErrorAnswer['problem'] {
  if (parseMediaType(headers.get('content-type')).type !== 'application/problem+json') return undefined;
  try {
    const value = parseJson(body, readableHeaders(body, headers));
    return typeof value === 'object' && value && !Array.isArray(value) ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}
