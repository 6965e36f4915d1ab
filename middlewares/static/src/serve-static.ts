import { defineMiddleware, type HttpRequest, type Middleware } from '@plyware/core';
import { checkOptions, is, isRead, type KnownLayer, setupError } from '@plyware/core/kit';
import { CACHE_CONTROL, type CacheControl, compileCacheControl } from './site/cache-control.js';
import { type Site, servePath } from './site/site.js';
import { diskSource } from './sources/disk.js';
import { type MemoryFiles, memorySource } from './sources/memory.js';
import {
  decodePath,
  isAtOrBelow,
  isServable,
  isServableName,
  withoutTrailingSlash,
} from './sources/paths.js';
import { existingRoot, LOCATION } from './sources/root.js';
import type { Source } from './sources/source.js';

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
}

const FILE_NAME = is.rule("a file's name", (value) => typeof value === 'string' && isServableName(value));
const FILE_PATH = is.rule(
  'the path of a file below the root, such as "index.html"',
  (value) => typeof value === 'string' && isServable(fromRoot(value)) && !fromRoot(value).endsWith('/'),
);
const PREFIX = is.matching(/^\/[^?#*]*$/, 'a path that starts with "/", with no wildcard');

/** Answers GET and HEAD with files, and passes on what it does not find. */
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
  });
  const source = sourceFor(options ?? {});
  const { index = 'index.html', fallback, exclude = [], precompressed = true, listing = false } = options;
  const prefix = withoutTrailingSlash(options.prefix ?? '/');
  const exclusions = exclude.map(compileExclusion);
  const site: Site = {
    source,
    indexes: index === false ? [] : [index].flat(),
    fallback: fallback && fromRoot(fallback),
    precompressed,
    listing,
    cacheControlOf: compileCacheControl(options.cacheControl),
    isExcluded: (path) => exclusions.some((excludes) => excludes((prefix + path).normalize())),
  };

  /** The path below the root, if the request is one for the site. */
  function pathOf(request: HttpRequest): string | undefined {
    const whole = isRead(request) ? decodePath(request.path) : undefined;
    if (whole === undefined || !isAtOrBelow(whole, prefix)) return undefined;
    const path = whole.slice(prefix.length) || '/';
    return isServable(path) && !site.isExcluded(path) ? path : undefined;
  }

  return defineMiddleware(
    { name: 'serveStatic' } satisfies KnownLayer,
    (next) =>
      function serveStatic(request) {
        const path = pathOf(request);
        if (path === undefined) return next(request);
        return servePath(site, request, path).then((response) => response ?? next(request));
      },
  );
}

function sourceFor({ root, files }: ServeStaticOptions): Source {
  if (root !== undefined && files === undefined) return diskSource(existingRoot(root));
  if (files !== undefined && root === undefined) return memorySource(files);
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
