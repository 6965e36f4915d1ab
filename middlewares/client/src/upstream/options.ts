import { is, type Rule } from '@plyware/core/kit';
import { CONNECTION_RULES, type ConnectionOptions } from '@plyware/upstream';
import { BASE_URL } from '../urls.js';

/** The part of tough-cookie's CookieJar that is used. */
export interface ClientCookieJar {
  getCookieString(url: string): string | Promise<string>;
  setCookie(cookie: string, url: string, options: { ignoreError: boolean }): unknown;
}

export interface UpstreamOptions extends ConnectionOptions {
  /** Where requests go: each path is added to this URL's. Default: each call gives an absolute URL. */
  baseUrl?: string | URL;
  /** Refuses http: URLs, in redirects too. Default: false. */
  httpsOnly?: boolean;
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
  httpsOnly: is.boolean,
  maxRedirects: is.integer(0, 100),
  maxResponseBytes: is.anyOf(is.bytes, is.oneOf(false)),
  decompress: is.boolean,
  cookieJar: is.secret(
    is.withMethods("a jar such as tough-cookie's CookieJar", 'getCookieString', 'setCookie'),
  ),
  ...CONNECTION_RULES,
};
