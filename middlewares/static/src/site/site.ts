import { posix } from 'node:path';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { setupError } from '@plyware/core/kit';
import { contentTypeOf, send } from '../response/send.js';
import type { Source, StoredFile } from '../sources/source.js';
import { listingPage, MAX_LISTED, slashRedirect } from './directory.js';
import { chooseVariant, type Variant } from './precompressed.js';

/** The resolved options of `serveStatic`. Paths are relative to the root. */
export interface Site {
  readonly source: Source;
  readonly indexes: readonly string[];
  readonly fallback: string | undefined;
  readonly precompressed: boolean;
  readonly listing: boolean;
  readonly cacheControlOf: (path: string) => string;
  readonly isExcluded: (path: string) => boolean;
}

type MaybeResponse = Promise<HttpResponse | undefined>;

/** What the site has at a path, if anything. */
export async function servePath(site: Site, request: HttpRequest, path: string): MaybeResponse {
  const found = await site.source.find(path);
  const response =
    found === 'directory'
      ? await serveDirectory(site, request, path.endsWith('/') ? path : `${path}/`)
      : found && (await serveFile(site, request, path, found));
  if (response || site.fallback === undefined || !wantsPage(request, path)) return response;

  const page = await site.source.find(site.fallback);
  if (typeof page !== 'object') throw setupError('static', `the fallback, ${site.fallback}, is not a file.`);
  return (await serveFile(site, request, site.fallback, page))?.with({ headers: { vary: 'Accept' } });
}

async function serveFile(site: Site, request: HttpRequest, path: string, file: StoredFile): MaybeResponse {
  const { stored, encoding, vary }: Variant = site.precompressed
    ? await chooseVariant(request, site.source, path, file)
    : { stored: file };
  const headers = { 'content-type': contentTypeOf(path), 'cache-control': site.cacheControlOf(path), vary };
  return send(request, stored, { ...headers, 'content-encoding': encoding });
}

async function serveDirectory(site: Site, request: HttpRequest, directory: string): MaybeResponse {
  for (const name of site.indexes) {
    const path = directory + name;
    const index = site.isExcluded(path) ? undefined : await site.source.find(path);
    if (typeof index === 'object') return slashRedirect(request) ?? serveFile(site, request, path, index);
  }
  return site.listing ? (slashRedirect(request) ?? list(site, directory)) : undefined;
}

async function list({ source, isExcluded }: Site, directory: string): MaybeResponse {
  const names = await source.list(directory, MAX_LISTED + 1);
  const shown = names.slice(0, MAX_LISTED).filter((name) => !isExcluded(directory + name));
  return listingPage(directory, shown, names.length > MAX_LISTED);
}

/** A missing script or image must be a 404: HTML in its place causes confusing errors in the browser. */
function wantsPage({ headers }: HttpRequest, path: string): boolean {
  const accept = headers.get('accept') ?? '*/*';
  return accept.includes('text/html') || (accept === '*/*' && posix.extname(path) === '');
}
