import { isUtf8 } from 'node:buffer';
import { defineMiddleware, type HttpRequest, type Middleware, redirect } from '@plyware/core';
import { booleanResult, is, isRead, type KnownLayer, type Rule } from '@plyware/core/kit';

/** What all the redirects take. */
export interface RedirectOptions {
  /** 308 is permanent and 307 is not. Methods other than GET and HEAD get 308 for 301, and 307 for 302. Default: 308. */
  status?: 301 | 302 | 307 | 308;
  /** Requests that are never redirected. Default: none. */
  skip?: (request: HttpRequest) => boolean;
}

/** The target of a redirect. The request's query is appended. */
export interface Destination {
  /** Such as "https://shop.example", from the options alone. Default: the same site. */
  readonly origin?: string;
  readonly path: string;
}

export const OPTION_RULES: Record<keyof RedirectOptions, Rule> = {
  status: is.oneOf(301, 302, 307, 308),
  skip: is.function,
};

// After a 301 or 302, browsers repeat a POST as a GET (RFC 9110 §15.4.2).
const METHOD_PRESERVING_STATUS = { 301: 308, 302: 307, 307: 307, 308: 308 };

/** A layer that redirects each request for which `destinationOf` returns a target. */
export function redirectLayer(
  info: KnownLayer,
  options: RedirectOptions,
  destinationOf: (request: HttpRequest) => Destination | undefined,
): Middleware {
  const { status = 308 } = options;
  return defineMiddleware(
    info,
    (next) =>
      function redirectIfNeeded(request) {
        const destination = destinationOf(request);
        if (!destination || isSkipped(info.name, options, request)) return next(request);
        return redirect(locationOf(destination, request.search), {
          status: isRead(request) ? status : METHOD_PRESERVING_STATUS[status],
        });
      },
  );
}

export function isSkipped(name: string, { skip }: RedirectOptions, request: HttpRequest): boolean {
  return skip !== undefined && booleanResult(`redirect ${name}()`, 'skip', skip(request));
}

/** The path as the client sent it, with the prefix that a router's mount has stripped. */
export function originalPath(request: HttpRequest): string {
  const { url, path } = request;
  return url === path ? path : request.with({ url }).path;
}

function locationOf({ origin = '', path }: Destination, search: string): string {
  // "//host" names another site. So would "/\host", but `redirect()` escapes backslashes.
  const rooted = origin === '' ? path.replace(/^\/*/, '/') : path.replace(/^\*$|^\/?/, '/');
  return origin + (rooted + search).replace(/[\x80-\xff]+/g, decodeUtf8);
}

/** Node reads a target as Latin-1, so the UTF-8 that curl sends unescaped would be encoded twice. */
function decodeUtf8(run: string): string {
  const raw = Buffer.from(run, 'latin1');
  return isUtf8(raw) ? raw.toString() : run;
}
