import { isUtf8 } from 'node:buffer';
import { defineMiddleware, type HttpRequest, type LayerInfo, type Middleware, redirect } from '@plyware/core';
import { booleanResult, is, isRead, type Rule } from '@plyware/core/kit';

/** What all the redirects take. */
export interface RedirectOptions {
  /** 308 is permanent and 307 is not. With 301 or 302, other methods than GET and HEAD get those two. Default: 308. */
  status?: 301 | 302 | 307 | 308;
  /** Requests that are never redirected. Default: none. */
  skip?: (request: HttpRequest) => boolean;
}

/** Where a request belongs. The query goes along by itself. */
export interface Destination {
  /** Such as "https://shop.example", from the options alone. Default: the same site. */
  readonly origin?: string;
  readonly path: string;
}

export const RULES: Record<keyof RedirectOptions, Rule> = {
  status: is.oneOf(301, 302, 307, 308),
  skip: is.function,
};

// After a 301 or 302, browsers repeat a POST as a GET (RFC 9110 §15.4.2).
const KEEPING_METHOD = { 301: 308, 302: 307, 307: 307, 308: 308 };

/** A layer that redirects each request for which `destinationOf` gives a place. */
export function redirectLayer(
  info: LayerInfo,
  options: RedirectOptions,
  destinationOf: (request: HttpRequest) => Destination | undefined,
): Middleware {
  const { status = 308 } = options;
  return defineMiddleware(
    info,
    (next) =>
      function redirectIfMisplaced(request) {
        const destination = destinationOf(request);
        if (!destination || isSkipped(info.name, options, request)) return next(request);
        return redirect(locationOf(destination, request.search), {
          status: isRead(request) ? status : KEEPING_METHOD[status],
        });
      },
  );
}

export function isSkipped(name: string, { skip }: RedirectOptions, request: HttpRequest): boolean {
  return skip !== undefined && booleanResult(`redirect ${name}()`, 'skip', skip(request));
}

/** The path as the client sent it, with the prefix that a router's mount has taken off. */
export function sentPath(request: HttpRequest): string {
  const { url, path } = request;
  return url === path ? path : request.with({ url }).path;
}

function locationOf({ origin = '', path }: Destination, search: string): string {
  // "//host" names another site. So would "/\host", but `redirect()` escapes backslashes.
  const rooted = origin === '' ? path.replace(/^\/*/, '/') : path.replace(/^\*$|^\/?/, '/');
  return origin + (rooted + search).replace(/[\x80-\xff]+/g, restoreText);
}

/** Node reads a target as Latin-1, so the UTF-8 that curl sends unescaped would be escaped twice over. */
function restoreText(run: string): string {
  const raw = Buffer.from(run, 'latin1');
  return isUtf8(raw) ? raw.toString() : run;
}
