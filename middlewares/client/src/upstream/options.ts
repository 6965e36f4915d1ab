import type { HttpHeaders } from '@plyware/core';
import { is, type Rule } from '@plyware/core/kit';
import { CONNECTION_RULES, type ConnectionOptions } from '@plyware/upstream';
import { BASE_URL } from '../urls.js';

/** The part of tough-cookie's CookieJar that is used. */
export interface ClientCookieJar {
  getCookieString(url: string): string | Promise<string>;
  setCookie(cookie: string, url: string, options: { ignoreError: boolean }): unknown;
}

/** A redirect that is about to be followed. */
export interface Redirect {
  readonly status: number;
  readonly headers: HttpHeaders;
  readonly from: URL;
  readonly to: URL;
  /** 1 for the first redirect of a call. */
  readonly count: number;
}

const HOST = is.matching(/^(?!.*:\/\/)[^\s,]+$/, 'a host');
const EXCEPTIONS = is.rule(
  'an object such as { except: ["localhost", "10.0.0.0/8"] }',
  (value) => Object.keys(Object(value)).length === 1 && is.listOf(HOST).accepts(Object(value).except),
);

export interface UpstreamOptions extends ConnectionOptions {
  /** Where requests go: each path is added to this URL's. Default: each call gives an absolute URL. */
  baseUrl?: string | URL;
  /** Refuses http: URLs, in redirects too, `except` to hosts written as in NO_PROXY. Default: false. */
  httpsOnly?: boolean | { except: readonly string[] };
  /** Decides on each redirect. With `false` the redirect itself is returned. Default: each is followed. */
  followRedirect?: (redirect: Redirect) => boolean | Promise<boolean>;
  /** Redirects to follow. With 0 the redirect itself is returned. Default: 5. */
  maxRedirects?: number;
  /** The limit for a response body once it is decompressed, or `false`. Default: 10 MiB. */
  maxResponseBytes?: number | false;
  /** Asks for gzip, deflate or Brotli, and decodes them. Default: true. */
  decompress?: boolean;
  /** Keeps cookies between calls, such as a CookieJar from tough-cookie. Default: none are kept. */
  cookieJar?: ClientCookieJar;
}

export const UPSTREAM_RULES: Readonly<Record<keyof UpstreamOptions, Rule>> = {
  baseUrl: BASE_URL,
  httpsOnly: is.anyOf(is.boolean, EXCEPTIONS),
  followRedirect: is.function,
  maxRedirects: is.integer(0, 100),
  maxResponseBytes: is.anyOf(is.bytes, is.oneOf(false)),
  decompress: is.boolean,
  cookieJar: is.secret(
    is.withMethods("a jar such as tough-cookie's CookieJar", 'getCookieString', 'setCookie'),
  ),
  ...CONNECTION_RULES,
};
