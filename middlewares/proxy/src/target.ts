import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { optionError, setupError, sharedContext } from '@plyware/core/kit';

export interface Target {
  readonly url: URL;
  /** The prefix for each request's path, with no trailing slash. */
  readonly basePath: string;
}

const SENDABLE_PATH = /^\/[\x21-\xff]*$/;
const UNSENDABLE = /[^\x21-\xff]/;
/** "." or "..", in each spelling that some server resolves: encoded, by backslashes, or before a ";" parameter. */
const DOT_SEGMENT = /(?:[/\\]|%2f|%5c)(?:\.|%2e){1,2}(?:$|[/\\;]|%2f|%5c)/i;

export function parseTarget(given: string | URL): Target {
  const url = URL.parse(String(given));
  if (String(given).includes('@') && (!url?.host || url.username || url.password)) {
    throw setupError('proxy', 'option "target" has a user name or password. Send them with "headers".');
  }
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw optionError(
      'proxy',
      'target',
      String(given),
      'It must be a URL that starts with http:// or https://.',
    );
  }
  if (url.search || url.hash) throw setupError('proxy', 'option "target" cannot have a query or a fragment.');
  return { url, basePath: url.pathname.replace(/\/$/, '') };
}

/** The 400 for a path that the target could resolve to another one than the layers have checked. */
export function refusePath({ path, search }: HttpRequest<unknown>): HttpResponse | undefined {
  if (SENDABLE_PATH.test(path) && !DOT_SEGMENT.test(path) && !UNSENDABLE.test(search)) return undefined;
  return problem(400, 'The path must start with "/", be percent-encoded, and have no "." or ".." segment.', {
    code: 'invalid_path',
  });
}

/** Turns a Location that names the target, which clients cannot reach, into the matching path on the proxy. */
export function rewriteLocation(
  response: HttpResponse,
  target: Target,
  request: HttpRequest<unknown>,
): HttpResponse {
  const location = response.headers.get('location');
  const url = location === null ? null : URL.parse(location);
  if (url?.origin !== target.url.origin || !`${url.pathname}/`.startsWith(`${target.basePath}/`))
    return response;
  const path = (sharedContext(request).basePath ?? '') + url.pathname.slice(target.basePath.length) || '/';
  // A browser would read "//name" as another site.
  return response.with({
    headers: { location: (path.startsWith('//') ? '/.' : '') + path + url.search + url.hash },
  });
}
