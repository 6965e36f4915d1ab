import { type HttpRequest, mapResponse } from '@plyware/core';
import { describe, isOwnOrigin, setupError } from '@plyware/core/kit';
import type { OriginRule } from './options.js';

type OriginTest<Needs> = (origin: string, request: HttpRequest<Needs>) => boolean | Promise<boolean>;

export interface Origins<Needs> {
  readonly isEveryone: boolean;
  /** The origins that were given in full, as a browser writes them. */
  readonly exact: readonly string[];
  /** Whether any of the other rules allows an origin. */
  readonly matches: OriginTest<Needs>;
}

// The bounds keep a user's RegExp or database from ever seeing a long text.
const SENT_ORIGIN = /^[a-z][a-z0-9+.-]{0,63}:\/\/(?:[\w.-]{1,254}|\[[0-9a-f:.]{2,45}\])(?::\d{1,5})?$/;
const WRITTEN_ORIGIN = /^([a-z][a-z0-9+.-]*:\/\/)(\*\.)?([^/?#\\]+)(.*)$/is;
const ANCHORED = /^(?:\^|\\\.).*\$$/s;

export function compileOrigins<Needs>(rules: readonly OriginRule<Needs>[]): Origins<Needs> {
  const exact: string[] = [];
  const tests: OriginTest<Needs>[] = [];
  for (const rule of rules) {
    if (typeof rule === 'function') tests.push(rule);
    else if (typeof rule !== 'string') tests.push(patternTest(rule));
    else if (rule === '*' && rules.length > 1) throw badRule(rule, 'It allows everyone, so give it alone.');
    else if (rule === '*' || rule === 'null') exact.push(rule);
    else {
      const { scheme, host, isWildcard } = parseOrigin(rule);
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
    isEveryone: exact.includes('*'),
    exact,
    // "null" fails here too: any site can send it, so only naming it allows it.
    matches: (origin, request) => SENT_ORIGIN.test(origin) && anyTest(origin, request),
  };
}

/** Browsers also send Origin when a page posts to its own server, which is no business of CORS. */
export function isSameOrigin(origin: string, request: HttpRequest<unknown>): boolean {
  const site = request.headers.get('sec-fetch-site');
  return site === null ? isOwnOrigin(origin, request) : site === 'same-origin';
}

function parseOrigin(rule: string): { scheme: string; host: string; isWildcard: boolean } {
  const [, scheme = '', wildcard = '', authority = '', rest] = WRITTEN_ORIGIN.exec(rule) ?? [];
  if (authority.includes('*')) {
    throw badRule(rule, 'A wildcard goes first, as in "https://*.example.com". For more, use a RegExp.');
  }
  // URL gives the form that browsers send: lower case, Punycode, and no default port.
  const url = URL.parse(scheme + authority);
  if (!url || authority.includes('@') || !SENT_ORIGIN.test(`${url.protocol}//${url.host}`)) {
    throw badRule(rule, 'An origin is a scheme, a host and perhaps a port, such as "https://app.example".');
  }
  if (rest) {
    throw badRule(rule, `An origin has no path or trailing slash. Write "${scheme}${wildcard}${authority}".`);
  }
  return { scheme: `${url.protocol}//`, host: url.host, isWildcard: wildcard !== '' };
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
  const stateless = new RegExp(pattern, pattern.flags.replace(/[gy]/g, ''));
  return (origin) => stateless.test(origin);
}

function badRule(rule: string | RegExp, fix: string): TypeError {
  return setupError('cors', `option "origins" has ${describe(rule)}. ${fix}`);
}
