import { basename } from 'node:path';
import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { checkOptions, describe, is, setupError } from '@plyware/core/kit';
import contentDisposition from 'content-disposition';
import { contentTypeOf, send } from './response/send.js';
import { diskSource, findTrusted } from './sources/disk.js';
import { isServable } from './sources/paths.js';
import { absolutePath, LOCATION } from './sources/root.js';
import type { Source } from './sources/source.js';

export interface FileOptions {
  /** Makes the browser save the file: under its own name if `true`, or under this one. Default: false. */
  attachment?: boolean | string;
  /** A directory that the path is relative to and cannot leave. Set it if a client chose the path. Default: none. */
  root?: string | URL;
  /** The Content-Type. Default: by the extension of the attachment's name, or else of the path. */
  type?: string;
  /** Default: "private, no-cache". */
  cacheControl?: string;
}

const RULES = {
  attachment: is.anyOf(is.boolean, is.string),
  root: LOCATION,
  type: is.headerValue,
  cacheControl: is.headerValue,
};

/** The response for one file, with conditional and range requests. It is a 404 if there is no such file. */
export async function file(
  request: HttpRequest<unknown>,
  path: string | URL,
  options: FileOptions = {},
): Promise<HttpResponse> {
  checkOptions('static file()', options, RULES);
  const { attachment = false, root, type, cacheControl = 'private, no-cache' } = options;
  if (root === undefined ? !LOCATION.accepts(path) : typeof path !== 'string') {
    throw setupError('static file()', `takes the request and then a path, not ${describe(path)}.`);
  }
  const location = root === undefined ? absolutePath(path) : (path as string);
  const found = await (root === undefined ? findTrusted(location) : findBelow(root, location));
  const name = typeof attachment === 'string' ? attachment : basename(location);
  const response =
    typeof found === 'object' &&
    (await send(request, found, {
      'content-type': type ?? contentTypeOf(name.includes('.') ? name : location),
      'content-disposition': attachment ? dispositionFor(name) : undefined,
      'cache-control': cacheControl,
    }));
  return response || problem(404, 'There is no such file.');
}

async function findBelow(root: string | URL, given: string): ReturnType<Source['find']> {
  const path = given.startsWith('/') ? given : `/${given}`;
  return isServable(path) ? diskSource(absolutePath(root)).find(path) : undefined;
}

/** RFC 6266. The plain name is kept to ASCII, since clients disagree about what other bytes in it mean. */
function dispositionFor(given: string): string {
  const name = given.replace(/[\p{Cc}\p{Cs}\\/]/gu, '_');
  const fallback = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\x20-\x7e]/gu, '_');
  return contentDisposition(name, { fallback });
}
