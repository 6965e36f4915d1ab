import { extname } from 'node:path';
import { answerConditionally, rangeApplies } from '@plyware/conditional';
import { empty, type HeadersInit, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { exchangeOf, isRead } from '@plyware/core/kit';
import { contentType } from 'mime-types';
import { type ByteRange, lengthOf, type OpenFile, type StoredFile } from '../sources/source.js';
import { partialContent, rangesFor } from './ranges.js';

export type FileHeaders = Readonly<Record<string, string | undefined>> & { readonly 'content-type': string };

export interface SendOptions {
  /** Another status than 200, with which the whole file is sent and no validators. */
  readonly status?: number;
  /** The user's own headers, which win over all others. */
  readonly changes?: HeadersInit;
}

export function contentTypeOf(path: string): string {
  return contentType(extname(path)) || 'application/octet-stream';
}

/** The answer that a request gets for a file: 200, 206, 304, 412 or 416. Undefined if the file has gone. */
export async function send(
  request: HttpRequest<unknown>,
  stored: StoredFile,
  headers: FileHeaders,
  options: SendOptions = {},
): Promise<HttpResponse | undefined> {
  const file = await stored.open();
  try {
    return file && (await respond(request, file, headers, options));
  } finally {
    await file?.release();
  }
}

async function respond(
  request: HttpRequest<unknown>,
  file: OpenFile,
  given: FileHeaders,
  { status = 200, changes }: SendOptions,
): Promise<HttpResponse> {
  const { size, etag, lastModified } = file;
  // RFC 9110 §13.2.1 and §14.2: conditions and ranges apply only where the answer would be a success.
  const isPlain = status === 200;
  const validators = isPlain ? { etag, 'last-modified': lastModified, 'accept-ranges': 'bytes' } : undefined;
  let head = empty({ status, headers: { ...validators, ...given, 'content-length': size } });
  if (changes) head = head.with({ headers: changes }).with({ headers: { 'content-length': size } });
  const answer = isPlain && isRead(request) ? answerConditionally(request, head) : head;
  if (answer !== head || request.method === 'HEAD') return answer;

  const ranges =
    head.headers.get('accept-ranges') === 'bytes' && isPlain ? wantedRanges(request, head, size) : undefined;
  if (ranges?.length === 0) {
    return problem(416, `The file has ${size} bytes.`, {
      code: 'range_not_satisfiable',
      headers: { 'content-range': `bytes */${size}`, vary: given.vary },
    });
  }
  const { headers, pieces } = ranges
    ? partialContent(ranges, size, head.headers.get('content-type') ?? given['content-type'])
    : { headers: undefined, pieces: [{ start: 0, end: size - 1 }] };
  const body = await file.read(pieces);
  // A handler that calls `file()` may throw before it returns the response, and the file must still be closed.
  if (!(body instanceof Uint8Array)) exchangeOf(request).adopt(body);
  return head.with({
    status: ranges ? 206 : status,
    body,
    headers: { ...headers, 'content-length': lengthOf(pieces) },
  });
}

function wantedRanges(
  request: HttpRequest<unknown>,
  head: HttpResponse,
  size: number,
): ByteRange[] | undefined {
  const header = request.method === 'GET' ? request.headers.get('range') : null;
  const ranges = header !== null && rangeApplies(request, head) ? rangesFor(header, size) : undefined;
  // Clients would try to decode the multipart body as a whole.
  return ranges && ranges.length > 1 && head.headers.has('content-encoding') ? undefined : ranges;
}
