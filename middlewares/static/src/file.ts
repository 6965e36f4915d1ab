import { basename } from 'node:path';
import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { checkOptions, describe, is, setupError } from '@plyware/core/kit';
import { dispositionFor } from './response/disposition.js';
import { setEarlier } from './response/earlier.js';
import { usableAsErrorPage } from './response/error-page.js';
import { contentTypeOf, send } from './response/send.js';
import { diskSource, findTrusted } from './sources/disk.js';
import { isServable } from './sources/paths.js';
import { absolutePath, LOCATION } from './sources/root.js';
import type { Source } from './sources/source.js';

export interface FileOptions {
  /** Makes the browser save the file: under its own name if `true`, or under this one. Default: false. */
  attachment?: boolean | string;
  /** Lets the browser show the file, and names it for saving: by its own name if `true`. Default: false. */
  inline?: boolean | string;
  /** For an error page. With any but 200 the whole file is sent, whatever the client has cached. Default: 200. */
  status?: number;
  /** A directory that the path is relative to and cannot leave. Set it if a client chose the path. Default: none. */
  root?: string | URL;
  /** The Content-Type. Default: by the extension of the attachment's name, or else of the path. */
  type?: string;
  /** Default: "private, no-cache". */
  cacheControl?: string;
}

const RULES = {
  attachment: is.anyOf(is.boolean, is.string),
  inline: is.anyOf(is.boolean, is.string),
  status: is.integer(200, 599),
  root: LOCATION,
  type: is.headerValue,
  cacheControl: is.headerValue,
};

/**
 * The response for one file, with conditional and range requests. It is a 404 if there is no such file.
 * @example const terms: Handler = (request) => file(request, 'legal/terms.pdf', { attachment: true });
 */
export async function file(
  request: HttpRequest<unknown>,
  path: string | URL,
  options: FileOptions = {},
): Promise<HttpResponse> {
  checkOptions('static file()', options, RULES);
  const { attachment, inline, status, root, type, cacheControl } = options;
  if (attachment && inline) throw setupError('static file()', 'takes "attachment" or "inline", not both.');
  if (root === undefined ? !LOCATION.accepts(path) : typeof path !== 'string') {
    throw setupError('static file()', `takes the request and then a path, not ${describe(path)}.`);
  }
  const location = root === undefined ? absolutePath(path) : (path as string);
  const found = await (root === undefined ? findTrusted(location) : findBelow(root, location));
  if (typeof found !== 'object') return missing();

  const naming = attachment || inline;
  const name = typeof naming === 'string' ? naming : basename(location);
  const headers = {
    'content-type': type ?? contentTypeOf(name.includes('.') ? name : location),
    'content-disposition': naming ? dispositionFor(inline ? 'inline' : 'attachment', name) : undefined,
    'cache-control': cacheControl ?? setEarlier(request).headers['cache-control'] ?? 'private, no-cache',
  };
  const response = await send(request, found, headers, { status });
  return response ? usableAsErrorPage(response, found, headers) : missing();
}

function missing(): HttpResponse {
  return problem(404, 'There is no such file.');
}

async function findBelow(root: string | URL, given: string): ReturnType<Source['find']> {
  const path = given.startsWith('/') ? given : `/${given}`;
  return isServable(path) ? diskSource(absolutePath(root)).find(path) : undefined;
}
