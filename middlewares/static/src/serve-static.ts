import {
  defineMiddleware,
  type HeadersInit,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  problem,
} from '@plyware/core';
import {
  checkOptions,
  createHeaders,
  is,
  isRead,
  type KnownLayer,
  resultError,
  setupError,
} from '@plyware/core/kit';
import { CACHE_CONTROL, type CacheControl, compileCacheControl } from './site/cache-control.js';
import { type Lookup, lookUp } from './site/lookup.js';
import { type Site, serveFallback, servePath, wantsPage } from './site/site.js';
import { ContentTags } from './sources/content-tags.js';
import { diskSource } from './sources/disk.js';
import { type MemoryFiles, memorySource } from './sources/memory.js';
import { isAtOrBelow, isServable, isServableName, withoutTrailingSlash } from './sources/paths.js';
import { existingRoot, LOCATION } from './sources/root.js';
import type { Source } from './sources/source.js';

/** A file that is about to be sent. */
export interface ServedFile {
  /** Below the root, starting with "/". */
  readonly path: string;
  /** In bytes, before any compression. */
  readonly size: number;
}

export interface ServeStaticOptions {
  /** The directory to serve. Either this or `files` is required. */
  root?: string | URL;
  /** Files to serve from memory, by their paths. */
  files?: MemoryFiles;
  /** The path at which the files appear. Default: "/". */
  prefix?: string;
  /** The file to serve for a directory, several to try in turn, or `false`. Default: "index.html". */
  index?: string | readonly string[] | false;
  /** The file for a page that is not found, such as "index.html" for a single-page app. Default: none. */
  fallback?: string;
  /** Request paths that are always passed on: prefixes such as "/api", or regular expressions. Default: none. */
  exclude?: readonly (string | RegExp)[];
  /** Default: "no-cache". */
  cacheControl?: CacheControl;
  /** Whether "app.js.br" or "app.js.gz" is sent for "app.js" to a client that accepts it. Default: true. */
  precompressed?: boolean;
  /** Whether a directory with no index shows its contents. Default: false. */
  listing?: boolean;
  /** Extensions to try for a path that is not found: with ["html"], "/about" serves "about.html". Default: none. */
  extensions?: readonly string[];
  /** Whether names that start with a dot count as missing, are a 403, or are served. Default: "ignore". */
  dotfiles?: 'ignore' | 'deny' | 'allow';
  /** Whether what is not found is passed on. If false, it is a 404, and another method a 405. Default: true. */
  fallthrough?: boolean;
  /** Whether a directory's URL is redirected to end with a slash. If false, it is not found without one. Default: true. */
  redirect?: boolean;
  /** More headers, for all files or for each. They replace the usual ones, and `null` removes one. Default: none. */
  headers?: HeadersInit | ((file: ServedFile, request: HttpRequest) => HeadersInit | undefined);
  /** What the ETag of a file on disk is made from: its size and time, or a hash of it. Default: "metadata". */
  etag?: 'metadata' | 'content';
}

const FILE_NAME = is.rule("a file's name", (value) => typeof value === 'string' && isServableName(value));
const FILE_PATH = is.rule(
  'the path of a file below the root, such as "index.html"',
  (value) => typeof value === 'string' && isServable(fromRoot(value)) && !fromRoot(value).endsWith('/'),
);
const EXTENSION = is.matching(/^\.?\w[\w.-]*$/, 'an extension such as "html"');
const PREFIX = is.matching(/^\/[^?#*]*$/, 'a path that starts with "/", with no wildcard');

/**
 * Answers GET and HEAD with files, and passes on what it does not find.
 * @example serveStatic({ root: 'public', fallback: 'index.html', exclude: ['/api'] })
 */
export function serveStatic(options: ServeStaticOptions): Middleware {
  checkOptions('static', options ?? {}, {
    root: LOCATION,
    files: is.object,
    prefix: PREFIX,
    index: is.anyOf(FILE_NAME, is.listOf(FILE_NAME), is.oneOf(false)),
    fallback: FILE_PATH,
    exclude: is.listOf(is.anyOf(PREFIX, is.regExp)),
    cacheControl: CACHE_CONTROL,
    precompressed: is.boolean,
    listing: is.boolean,
    extensions: is.listOf(EXTENSION),
    dotfiles: is.oneOf('ignore', 'deny', 'allow'),
    fallthrough: is.boolean,
    redirect: is.boolean,
    headers: is.anyOf(is.object, is.function),
    etag: is.oneOf('metadata', 'content'),
  });
  const source = sourceFor(options ?? {});
  const { index = 'index.html', fallback, exclude = [], precompressed = true, listing = false } = options;
  const { extensions = [], dotfiles = 'ignore', fallthrough = true, redirect = true } = options;
  const prefix = withoutTrailingSlash(options.prefix ?? '/');
  const exclusions = exclude.map(compileExclusion);
  const site: Site = {
    source,
    indexes: index === false ? [] : [index].flat(),
    extensions: extensions.map((extension) => extension.replace(/^\.?/, '.')),
    precompressed,
    listing,
    redirects: redirect,
    cacheControlOf: compileCacheControl(options.cacheControl),
    headersOf: compileHeaders(options.headers),
    isExcluded: (path) => exclusions.some((excludes) => excludes((prefix + path).normalize())),
  };

  async function answer(request: HttpRequest, { paths, isExact }: Lookup): Promise<HttpResponse | undefined> {
    const [first = '/'] = paths;
    if (!isRead(request)) return problem(405, 'Files can only be read.', { headers: { allow: 'GET, HEAD' } });
    if (dotfiles === 'deny' && !isServable(first) && isServable(first, true)) {
      return problem(403, 'A name that starts with a dot is not served.');
    }
    for (const path of isExact ? paths : []) {
      const response = isServable(path, dotfiles === 'allow') && (await servePath(site, request, path));
      if (response) return response;
    }
    // A page of a single-page app may have a path that no file could, such as "/branch/feature%2Flogin".
    const page =
      fallback && wantsPage(request, first) && (await serveFallback(site, request, fromRoot(fallback)));
    return page || (fallthrough ? undefined : problem(404, 'There is no such file.'));
  }

  return defineMiddleware(
    { name: 'serveStatic' } satisfies KnownLayer,
    (next) =>
      function serveStatic(request) {
        const lookup = isRead(request) || !fallthrough ? lookUp(request, prefix) : undefined;
        if (!lookup || lookup.paths.some((path) => site.isExcluded(path.replace(/\/{2,}/g, '/'))))
          return next(request);
        return answer(request, lookup).then((response) => response ?? next(request));
      },
  );
}

function compileHeaders(option: ServeStaticOptions['headers']): Site['headersOf'] {
  if (typeof option !== 'function') {
    // Checked here, but kept as given, so that a `null` still removes its header.
    if (option) createHeaders(option);
    return () => option;
  }
  return (path, size, request) => {
    const headers: unknown = option({ path, size }, request) ?? undefined;
    if (headers === undefined || (typeof headers === 'object' && !(headers instanceof Promise)))
      return headers as HeadersInit | undefined;
    throw resultError('static', 'headers', headers, 'an object of headers, or undefined');
  };
}

function sourceFor({ root, files, dotfiles, etag }: ServeStaticOptions): Source {
  const withDotfiles = dotfiles === 'allow';
  const tags = etag === 'content' ? new ContentTags() : undefined;
  if (root !== undefined && files === undefined) return diskSource(existingRoot(root), withDotfiles, tags);
  if (files !== undefined && root === undefined) return memorySource(files, withDotfiles);
  throw setupError('static', 'needs either "root", a directory, or "files", their contents, and not both.');
}

function compileExclusion(rule: string | RegExp): (path: string) => boolean {
  // `search`, because `test` keeps `lastIndex` on a global RegExp.
  if (rule instanceof RegExp) return (path) => path.search(rule) >= 0;
  const base = withoutTrailingSlash(rule).normalize();
  return (path) => isAtOrBelow(path, base);
}

function fromRoot(path: string): string {
  return `/${path.replace(/^\.?\//, '')}`;
}
