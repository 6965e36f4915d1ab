import { is, type Rule, setupError } from '@plyware/core/kit';

const ABSOLUTE = /^[a-z][a-z0-9+.-]*:\/\//i;

/** A placeholder for the origin of a call that has only a path, and whose handler knows where it goes. */
export const NO_ORIGIN: URL = new URL('http://upstream.invalid');

/** Secret, since a refused URL may hold a password. */
export const BASE_URL: Rule = is.secret(
  is.rule('an http: or https: URL with no credentials, query or fragment', (value) => {
    const url = parseHttpUrl(value);
    return url !== undefined && url.search === '' && url.hash === '';
  }),
);

/** The URL, if it is an http: or https: one without credentials. */
export function parseHttpUrl(value: unknown, base?: URL): URL | undefined {
  const url = typeof value === 'string' || value instanceof URL ? URL.parse(String(value), base?.href) : null;
  const isWeb = url?.protocol === 'http:' || url?.protocol === 'https:';
  return isWeb && url.username === '' && url.password === '' ? url : undefined;
}

/** A path appended to the base's path, or undefined if ".." escapes that path. It cannot change the origin. */
export function appendPath(base: URL, path: string): URL | undefined {
  const prefix = base.pathname.endsWith('/') ? base.pathname.slice(0, -1) : base.pathname;
  if (path === '' || path.startsWith('?')) return new URL(base.href + path);
  const url = new URL(`${base.origin}${prefix}${path.startsWith('/') ? '' : '/'}${path}`);
  return url.pathname.startsWith(`${prefix}/`) ? url : undefined;
}

/** The URL of a call. A client with a base stays on that origin, since its layers may add credentials. */
export function resolveUrl(given: string | URL, base: URL | undefined): URL {
  if (typeof given !== 'string' && !(given instanceof URL))
    throw setupError('client', 'a call takes a path or a URL first, and its options second.');
  if (typeof given === 'string' && !ABSOLUTE.test(given)) {
    if (!base) throw setupError('client', 'a call was given a path. Give a whole URL, or set "baseUrl".');
    const url = appendPath(base, given);
    if (url) return url;
    throw setupError(
      'client',
      'the path of a call leaves "baseUrl" by "..". Check the values that you put in it.',
    );
  }
  const url = parseHttpUrl(given);
  if (!url)
    throw setupError('client', 'the URL of a call must be http: or https:, with no credentials in it.');
  if (!base || base === NO_ORIGIN || url.origin === base.origin) return url;
  throw setupError('client', `${url.origin} is not the origin of "baseUrl". Make another client for it.`);
}
