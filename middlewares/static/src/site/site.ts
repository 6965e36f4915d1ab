import { posix } from 'node:path';
import type { HeadersInit, HttpRequest, HttpResponse } from '@plyware/core';
import { setupError } from '@plyware/core/kit';
import { setEarlier } from '../response/earlier.js';
import { contentTypeOf, send } from '../response/send.js';
import type { Source, StoredFile } from '../sources/source.js';
import { listingPage, MAX_LISTED, slashRedirect } from './directory.js';
import { chooseVariant, type Variant } from './precompressed.js';

/** The resolved options of `serveStatic`. Paths are relative to the root. */
export interface Site {
  readonly source: Source;
  readonly indexes: readonly string[];
  /** Each with its dot. */
  readonly extensions: readonly string[];
  readonly precompressed: boolean;
  readonly listing: boolean;
  readonly redirects: boolean;
  readonly cacheControlOf: (path: string) => string;
  readonly headersOf: (path: string, size: number, request: HttpRequest) => HeadersInit | undefined;
  readonly isExcluded: (path: string) => boolean;
}

/** A dotfile in the root, or a dot segment. Only scanners ask for these, and a 200 would look like a find. */
const NO_PAGE = /^\/\.(?!well-known(?:\/|$))|\/\.\.?(?:\/|$)/;

type MaybeResponse = Promise<HttpResponse | undefined>;

/** What the site has at a path, if anything. */
export async function servePath(site: Site, request: HttpRequest, path: string): MaybeResponse {
  const found = await site.source.find(path);
  const response =
    found === 'directory'
      ? await serveDirectory(site, request, path.endsWith('/') ? path : `${path}/`)
      : found && (await serveFile(site, request, path, found));
  if (response || path.endsWith('/')) return response;

  const page = await findFirst(site, path, site.extensions);
  return page && serveFile(site, request, ...page);
}

export async function serveFallback(site: Site, request: HttpRequest, fallback: string): MaybeResponse {
  const page = await site.source.find(fallback);
  if (typeof page !== 'object') throw setupError('static', `the fallback, ${fallback}, is not a file.`);
  return (await serveFile(site, request, fallback, page))?.with({ headers: { vary: 'Accept' } });
}

/** A missing script or image must be a 404: HTML in its place causes confusing errors in the browser. */
export function wantsPage({ headers }: HttpRequest, path: string): boolean {
  const accept = headers.get('accept') ?? '*/*';
  if (NO_PAGE.test(path)) return false;
  return accept.includes('text/html') || (accept === '*/*' && posix.extname(path) === '');
}

async function serveFile(site: Site, request: HttpRequest, path: string, file: StoredFile): MaybeResponse {
  const { stored, encoding, vary }: Variant = site.precompressed
    ? await chooseVariant(request, site.source, path, file)
    : { stored: file };
  const { headers, status } = setEarlier(request);
  const own = { 'content-type': contentTypeOf(path), 'cache-control': site.cacheControlOf(path), vary };
  return send(
    request,
    stored,
    { ...own, ...headers, 'content-encoding': encoding },
    { status, changes: site.headersOf(path, file.size, request) },
  );
}

async function serveDirectory(site: Site, request: HttpRequest, directory: string): MaybeResponse {
  const redirect = slashRedirect(request);
  if (redirect && !site.redirects) return undefined;
  const index = await findFirst(site, directory, site.indexes);
  if (index) return redirect ?? serveFile(site, request, ...index);
  return site.listing ? (redirect ?? list(site, request, directory)) : undefined;
}

/** The first file whose path is `start` and one of `endings`. */
async function findFirst(
  site: Site,
  start: string,
  endings: readonly string[],
): Promise<[path: string, file: StoredFile] | undefined> {
  for (const ending of endings) {
    const path = start + ending;
    const found = site.isExcluded(path) ? undefined : await site.source.find(path);
    if (typeof found === 'object') return [path, found];
  }
  return undefined;
}

async function list({ source, isExcluded }: Site, request: HttpRequest, directory: string): MaybeResponse {
  const names = await source.list(directory, MAX_LISTED + 1);
  const shown = names.slice(0, MAX_LISTED).filter((name) => !isExcluded(directory + name));
  const headers = { 'cache-control': setEarlier(request).headers['cache-control'] };
  return listingPage(directory, shown, names.length > MAX_LISTED).with({ headers });
}
