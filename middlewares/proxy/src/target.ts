import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { optionError, setupError } from '@plyware/core/kit';

export interface Target {
  readonly url: URL;
  /** The prefix for each request's path, with no trailing slash. */
  readonly basePath: string;
}

/** A domain of two labels or more, or a private one of a single label. */
const WILDCARD = /^\*\.(?:[^*.]+(?:\.[^*.]+)+|internal|local|localhost|svc|test)$/;
const SENDABLE_PATH = /^\/[\x21-\xff]*$/;
const UNSENDABLE = /[^\x21-\xff]/;
/** "." or "..", in each spelling that some server resolves: encoded, by backslashes, or before a ";" parameter. */
const DOT_SEGMENT = /(?:[/\\]|%2f|%5c)(?:\.|%2e){1,2}(?:$|[/\\;]|%2f|%5c)/i;

export function parseTarget(given: string | URL, option = 'target'): Target {
  const url = URL.parse(String(given));
  if (String(given).includes('@') && (!url?.host || url.username || url.password)) {
    throw setupError('proxy', `option "${option}" has a user name or password. Send them with "headers".`);
  }
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw optionError(
      'proxy',
      option,
      String(given),
      'It must be a URL that starts with http:// or https://.',
    );
  }
  if (url.search || url.hash)
    throw setupError('proxy', `option "${option}" cannot have a query or a fragment.`);
  return { url, basePath: url.pathname.replace(/\/$/, '') };
}

/** The 400 for a path that the target could resolve to another one than the layers have checked. */
export function refusePath({ path, search }: HttpRequest<unknown>): HttpResponse | undefined {
  if (SENDABLE_PATH.test(path) && !DOT_SEGMENT.test(path) && !UNSENDABLE.test(search)) return undefined;
  return problem(400, 'The path must start with "/", be percent-encoded, and have no "." or ".." segment.', {
    code: 'invalid_path',
  });
}

/**
 * The target that a function chose, if `allow` has it. An entry is a URL, whose host may start with "*." for any
 * subdomain. The scheme and the port must be the same, and the whole path must be at or below the entry's.
 */
export function allowList(
  allow: readonly (string | URL)[],
): (chosen: unknown, path: string) => Target | undefined {
  const entries = allow.map((entry) => parseTarget(entry, 'allow'));
  const tooWide = entries.find(({ url }) => url.hostname.includes('*') && !WILDCARD.test(url.hostname));
  if (tooWide) {
    const fix = 'A "*" stands only for the subdomains of one domain, as in "https://*.shop.example".';
    throw optionError('proxy', 'allow', tooWide.url.href, fix);
  }
  return (chosen, path) => {
    const url = typeof chosen === 'string' || chosen instanceof URL ? URL.parse(String(chosen)) : null;
    if (!url || DOT_SEGMENT.test(url.pathname)) return undefined;
    const target = { url, basePath: url.pathname.replace(/\/$/, '') };
    if (!entries.some((entry) => admits(entry, url, target.basePath + path))) return undefined;
    // Neither message shows the URL, since these parts often hold a secret.
    if (url.username || url.password)
      throw setupError(
        'proxy',
        '"target" returned a URL with a user name or password. Send them with "headers".',
      );
    if (url.search || url.hash)
      throw setupError(
        'proxy',
        `"target" returned a URL with a query or a fragment. Leave it out: the request's own query is sent.`,
      );
    return target;
  };
}

function admits({ url: entry, basePath }: Target, url: URL, path: string): boolean {
  const isHost = entry.hostname.startsWith('*.')
    ? url.hostname.endsWith(entry.hostname.slice(1))
    : url.hostname === entry.hostname;
  return isHost && url.protocol === entry.protocol && url.port === entry.port && isBelow(path, basePath);
}

/** Whether a path is `base`, which has no trailing slash, or lies below it. */
export function isBelow(path: string, base: string): boolean {
  return `${path}/`.startsWith(`${base}/`);
}
