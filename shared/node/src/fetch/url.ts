import { HttpError, type HttpRequest } from '@plyware/core';

const HOST = /^(?:[\w.~-]+|\[[\da-f:.]+\])(?::\d*)?$/i;
/** What the URL parser resolves or takes out, so that the path it gives is another (URL Standard §4.4). */
const REWRITTEN = /\/(?:\.|%2e){1,2}(?:\/|$)|[\\\t\n\r?#]|[\0- ]$/i;

/**
 * The request's URL, with the path that the layers have seen. A layer that guards "/admin" lets "/x/../admin" by,
 * so a path that would turn into another is refused, as is a host that could bring a path with it.
 */
export function urlOf({ protocol, host, path, search }: HttpRequest): string {
  if (!path.startsWith('/') || REWRITTEN.test(path)) {
    throw new HttpError(400, 'The path must start with "/" and have no dot segment or backslash.', {
      code: 'invalid_path',
    });
  }
  const url = `${protocol}://${host || 'localhost'}${path}${search}`;
  if ((host && !HOST.test(host)) || !URL.canParse(url)) {
    throw new HttpError(400, 'The Host header is not a host name.', { code: 'invalid_host' });
  }
  return url;
}
