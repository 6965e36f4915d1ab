import { type BodyStream, type HttpRequest, type HttpResponse, stream } from '@plyware/core';
import { checkOptions, describe, exchangeOf, is, setupError } from '@plyware/core/kit';
import { dispositionFor } from './response/disposition.js';
import { contentTypeOf, send } from './response/send.js';
import { memoryFile } from './sources/memory.js';

export interface DownloadOptions {
  /** The name that the browser saves it under. Default: none, so the browser takes one from the URL. */
  name?: string;
  /** Lets the browser show it, where it can, in place of saving it. Default: false. */
  inline?: boolean;
  /** The Content-Type. Default: by the extension of `name`, or else "application/octet-stream". */
  type?: string;
  /** Default: "private, no-cache". */
  cacheControl?: string;
  /** The length of a stream, so that the browser can show progress. Default: unknown. */
  sizeBytes?: number;
}

const RULES = {
  name: is.string,
  inline: is.boolean,
  type: is.headerValue,
  cacheControl: is.headerValue,
  sizeBytes: is.bytes,
};

/**
 * The response for content that is not on disk. Bytes and text get an ETag, with conditional and range requests.
 * @example
 * const report: Handler = async (request) => download(request, await renderPdf(), { name: 'report.pdf' });
 */
export async function download(
  request: HttpRequest<unknown>,
  content: Uint8Array | ArrayBuffer | string | BodyStream,
  options: DownloadOptions = {},
): Promise<HttpResponse> {
  if (!request || !exchangeOf(request)) throw setupError('static download()', 'takes the request first.');
  const source = bytesOf(content) ?? streamOf(request, content);
  checkOptions('static download()', options, RULES);
  const { name, inline, type, cacheControl = 'private, no-cache', sizeBytes } = options;
  const headers = {
    'content-type': type ?? contentTypeOf(name ?? ''),
    'content-disposition': dispositionFor(inline ? 'inline' : 'attachment', name),
    'cache-control': cacheControl,
  };
  if (!Buffer.isBuffer(source)) return source.with({ headers: { ...headers, 'content-length': sizeBytes } });
  return (await send(request, memoryFile(source), headers)) as HttpResponse;
}

function bytesOf(content: unknown): Buffer | undefined {
  if (typeof content === 'string') return Buffer.from(content);
  if (content instanceof ArrayBuffer) return Buffer.from(content);
  return content instanceof Uint8Array
    ? Buffer.from(content.buffer, content.byteOffset, content.length)
    : undefined;
}

/** The stream is closed when the request ends, even if its response is never sent. */
function streamOf(request: HttpRequest<unknown>, content: unknown): HttpResponse {
  if (!(Symbol.asyncIterator in Object(content) || 'getReader' in Object(content))) {
    throw setupError('static download()', `takes bytes, text or a stream, not ${describe(content)}.`);
  }
  const response = stream(content as BodyStream);
  request.onFinish(() => response.release());
  return response;
}
