import { type Clock, defineMiddleware, type Middleware, mapResponse } from '@plyware/core';
import { checkOptions, is, type KnownLayer } from '@plyware/core/kit';
import { wallClock } from '../lifetime.js';
import { SECRETS, type Secrets } from '../secrets.js';
import { ATTRIBUTE_RULES, type CookieAttributes } from './attributes.js';
import { type CookieJar, Jar, SUBJECT } from './jar.js';
import { Signer } from './signature.js';

export interface CookiesOptions {
  /** For signed cookies: 32 random bytes or more. Of a list, the first signs and all are accepted. Default: none. */
  secrets?: Secrets;
  /** Attributes for every cookie that does not give its own. Default: Secure, HttpOnly, SameSite=Lax, Path=/. */
  defaults?: CookieAttributes;
  /** Default: the system's. */
  clock?: Clock;
}

/**
 * Gives `context.cookies`, to read and set cookies, plain or signed.
 * @example
 * cookies({ secrets: [newSecret, oldSecret] })
 */
export function cookies(options: CookiesOptions = {}): Middleware<{ cookies: CookieJar }> {
  checkOptions(SUBJECT, options, { secrets: SECRETS, defaults: is.object, clock: is.clock });
  const defaults = { ...options.defaults };
  checkOptions(`${SUBJECT} defaults`, defaults, ATTRIBUTE_RULES);
  const signer = options.secrets ? new Signer(options.secrets, wallClock(options.clock)) : undefined;

  return defineMiddleware<{ cookies: CookieJar }>(
    { name: 'cookies' } satisfies KnownLayer,
    (next) =>
      function cookies(request) {
        const jar = new Jar(request.headers.get('cookie') ?? '', defaults, signer);
        return mapResponse(next(request.provide({ cookies: jar })), (response) => jar.close(response));
      },
  );
}
