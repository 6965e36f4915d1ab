import { describe, is, isToken, setupError } from '@plyware/core/kit';
import { serialize } from 'cookie';

export interface CookieAttributes {
  /** How long the browser keeps the cookie. Default: until it closes. */
  maxAgeMs?: number;
  /** Default: "/". */
  path?: string;
  /** Shares the cookie with this domain's subdomains. Default: this host alone. */
  domain?: string;
  /** Sends it over HTTPS alone. Default: true. */
  secure?: boolean;
  /** Hides it from scripts. Default: true. */
  httpOnly?: boolean;
  /** Whether requests from other sites carry it. Default: "lax", for links alone. */
  sameSite?: 'strict' | 'lax' | 'none';
  /** Keeps a separate cookie for each site that embeds this one. Default: false. */
  partitioned?: boolean;
}

/** Browsers silently drop a cookie whose name and value together are longer. */
export const MAX_COOKIE_BYTES = 4096;

export const COOKIE_NAME = is.rule("a cookie's name, of letters, digits and such as -_.", isToken);

export const SCOPE_RULES = {
  path: is.matching(/^\/[!-:=-~]{0,1023}$/, 'a path that starts with "/", in ASCII and without ";"'),
  domain: is.matching(
    /^\.?(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.(?!$)|$))+$/i,
    'a domain with no scheme or port, such as "example.com"',
  ),
  secure: is.boolean,
  sameSite: is.oneOf('strict', 'lax', 'none'),
  partitioned: is.boolean,
};

export const ATTRIBUTE_RULES = { ...SCOPE_RULES, maxAgeMs: is.ms, httpOnly: is.boolean };

/** A Set-Cookie value. It throws for a cookie that a browser would silently drop. */
export function formatCookie(
  subject: string,
  name: string,
  value: string,
  attributes: CookieAttributes,
): string {
  const {
    maxAgeMs,
    path = '/',
    domain,
    secure = true,
    httpOnly = true,
    sameSite = 'lax',
    partitioned,
  } = attributes;
  const complete = { path, domain, secure, httpOnly, sameSite, partitioned };
  const encoded = encodeURIComponent(value);
  const problem = findProblem(name, encoded, complete);
  if (problem) throw setupError(subject, `browsers would drop the cookie ${describe(name)}: ${problem}.`);

  const maxAge = maxAgeMs === undefined ? undefined : Math.ceil(maxAgeMs / 1000);
  return serialize(name, encoded, { ...complete, maxAge, encode: String });
}

function findProblem(name: string, encoded: string, attributes: CookieAttributes): string | undefined {
  const { path, domain, secure, sameSite, partitioned } = attributes;
  const size = name.length + encoded.length;
  if (!COOKIE_NAME.accepts(name)) return 'a name holds only letters, digits and such as -_.';
  if (size > MAX_COOKIE_BYTES) return `it has ${size} bytes, and the limit is ${MAX_COOKIE_BYTES}`;
  if (/^__host-/i.test(name) && (!secure || domain || path !== '/')) {
    return 'a __Host- name needs secure: true, the path "/" and no domain';
  }
  if (secure) return undefined;
  if (/^__secure-/i.test(name)) return 'a __Secure- name needs secure: true';
  if (sameSite === 'none') return 'sameSite: "none" needs secure: true';
  return partitioned ? 'partitioned needs secure: true' : undefined;
}
