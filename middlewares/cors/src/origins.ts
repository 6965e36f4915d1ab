import { type HttpRequest, mapResponse } from '@plyware/core';
import {
  describe,
  isResponse,
  parseOrigin,
  resultError,
  saysNo,
  setupError,
  warnOnce,
} from '@plyware/core/kit';

/** "https://app.example", "https://*.example.com" for its subdomains, a RegExp, or a function that decides. */
export type OriginRule<Needs = object> =
  string | RegExp | ((origin: string, request: HttpRequest<Needs>) => boolean | Promise<boolean>);

type OriginTest<Needs> = (origin: string, request: HttpRequest<Needs>) => boolean | Promise<boolean>;

export interface Origins<Needs> {
  readonly allowsAll: boolean;
  /** The origins that were given in full, as a browser writes them. */
  readonly exact: readonly string[];
  /** Whether any of the other rules allows an origin. */
  readonly matches: OriginTest<Needs>;
}

/** Keeps long text from a user's RegExp or database. A host name has at most 255 characters. */
const MAX_ORIGIN_LENGTH = 330;
const ORIGIN_RULE = /^([a-z][a-z0-9+.-]*:\/\/)(\*\.)?([^/?#\\]+)(.*)$/is;
const ANCHORED = /^(?:\^|\\\.).*\$$/s;

export function compileOrigins<Needs>(
  rules: readonly OriginRule<Needs>[],
  credentials = false,
): Origins<Needs> {
  const exact: string[] = [];
  const tests: OriginTest<Needs>[] = [];
  for (const rule of rules) {
    if (typeof rule === 'function')
      tests.push((origin, request) =>
        mapResponse(rule(origin, request), (result) => allows(result, origin, credentials)),
      );
    else if (typeof rule !== 'string') tests.push(patternTest(rule));
    else if (rule === '*' && rules.length > 1) throw badRule(rule, 'It allows everyone, so give it alone.');
    else if (rule === '*' || rule === 'null') exact.push(rule);
    else {
      const { scheme, host, isWildcard } = parseRule(rule);
      if (isWildcard) tests.push(subdomainTest(scheme, `.${host}`));
      else exact.push(scheme + host);
    }
  }

  const anyTest = tests.reduceRight<OriginTest<Needs>>(
    (rest, test) => (origin, request) =>
      mapResponse(test(origin, request), (passes) => (passes ? true : rest(origin, request))),
    () => false,
  );
  return {
    allowsAll: exact.includes('*'),
    exact,
    // "null" fails here too: any site can send it, so it must be listed by name.
    matches: (origin, request) =>
      origin.length <= MAX_ORIGIN_LENGTH && parseOrigin(origin) === origin && anyTest(origin, request),
  };
}

function parseRule(rule: string): { scheme: string; host: string; isWildcard: boolean } {
  const [, scheme = '', wildcard = '', authority = '', rest] = ORIGIN_RULE.exec(rule) ?? [];
  if (rule.includes(',')) {
    throw badRule(rule, 'An origin is a scheme, a host and perhaps a port. For several, give a list.');
  }
  if (authority.includes('*')) {
    throw badRule(rule, 'A wildcard goes first, as in "https://*.example.com". For more, use a RegExp.');
  }
  const origin = parseOrigin(scheme + authority);
  if (!origin || authority.includes('@')) {
    throw badRule(rule, 'An origin is a scheme, a host and perhaps a port, such as "https://app.example".');
  }
  if (rest) {
    throw badRule(rule, `An origin has no path or trailing slash. Write "${scheme}${wildcard}${authority}".`);
  }
  return { scheme: scheme.toLowerCase(), host: origin.slice(scheme.length), isWildcard: wildcard !== '' };
}

function subdomainTest(scheme: string, suffix: string): (origin: string) => boolean {
  return (origin) =>
    origin.length > scheme.length + suffix.length && origin.startsWith(scheme) && origin.endsWith(suffix);
}

function patternTest(pattern: RegExp): (origin: string) => boolean {
  if (!ANCHORED.test(pattern.source)) {
    throw badRule(pattern, 'It would match look-alike sites too. Start it with ^ or \\. and end it with $.');
  }
  // With the g or y flag, a RegExp would remember where it stopped in the last request's origin.
  const flags = pattern.flags.replace(/[gy]/g, '');
  // In /^a|b$/ each anchor binds one alternative. Here all run to the end, from the start of the origin, its host or a label.
  const whole = new RegExp(`(?:^|(?<=://)|(?=\\.))(?:${pattern.source})$`, flags);
  return (origin) => whole.test(origin);
}

/**
 * Whether the result of a user's function allows the origin. Truthy is not enough: other CORS packages have the
 * function return the allowed origins, indexOf() returns -1, and a query returns an empty list.
 */
function allows(result: unknown, origin: string, credentials: boolean): boolean {
  if (!result || result === true) return result === true;
  if (typeof result === 'string') return textAllows(result, origin, credentials);
  if (typeof result === 'number' || typeof result === 'bigint') return result > 0;
  if (result instanceof Error) throw result;
  if (result instanceof RegExp) return patternTest(result)(origin);
  if (result instanceof URL) return parseOrigin(result.href) === origin;
  if (Array.isArray(result) && 'index' in result) return true;
  const list = result instanceof Set ? [...result] : (Object(result).rows ?? result);
  if (Array.isArray(list)) return list.some((item) => allows(item, origin, credentials));
  if (typeof result !== 'object' || isResponse(result))
    throw resultError('cors', 'origins', result, 'true or false');
  return !saysNo(result);
}

/** A string may be the item that find() found: the origin, its host, or a suffix such as ".example.com". */
function textAllows(text: string, origin: string, credentials: boolean): boolean {
  if (text === '*') return !credentials;
  if (text === origin || origin.endsWith(text.startsWith('.') ? text : `://${text}`)) return true;
  if (parseOrigin(text) !== text)
    warnOnce(
      '@plyware/cors: "origins" returned a string that is no origin, which refuses. Return true or false.',
    );
  return false;
}

function badRule(rule: string | RegExp, fix: string): TypeError {
  return setupError('cors', `option "origins" has ${describe(rule)}. ${fix}`);
}
