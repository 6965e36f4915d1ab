import { defineMiddleware, type Middleware } from '@plyware/core';
import { checkOptions, is, type KnownLayer, type LayerName, optionError } from '@plyware/core/kit';
import { isSkipped, OPTION_RULES, originalPath, type RedirectOptions, redirectLayer } from './layer.js';

export interface CleanPathOptions extends RedirectOptions {
  /** Gives the inner layers the clean path, in place of a redirect. Default: false. */
  rewrite?: boolean;
}

const SUBJECT = 'redirect cleanPath()';
const wrongPath = (layer: LayerName): string => `${layer} judges another path than the one that is served`;
const REWRITE_LAYER: KnownLayer = {
  name: 'cleanPath',
  outside: { auth: wrongPath('auth'), csrf: wrongPath('csrf'), rateLimit: wrongPath('rateLimit') },
};

// Browsers take "%2e" for a dot too.
const DOTS = /^(?:\.|%2e)(\.|%2e)?$/i;
const MAY_BE_UNCLEAN = /\/(?:[/.]|%2e)/i;

/**
 * Takes "//", "." and ".." out of paths.
 * @example cleanPath(); // redirects /shop//tea to /shop/tea
 */
export function cleanPath(options: CleanPathOptions = {}): Middleware {
  checkOptions(SUBJECT, options, { rewrite: is.boolean, ...OPTION_RULES });
  if (!options.rewrite) {
    return redirectLayer({ name: 'cleanPath' }, options, (request) => {
      const sent = originalPath(request);
      const path = clean(sent);
      return path === sent ? undefined : { path };
    });
  }
  if (options.status !== undefined) {
    throw optionError(
      SUBJECT,
      'status',
      options.status,
      'With "rewrite" there is no redirect. Leave it out.',
    );
  }
  return defineMiddleware(
    REWRITE_LAYER,
    (next) =>
      function cleanPath(request) {
        const path = clean(request.path);
        const isKept = path === request.path || isSkipped('cleanPath', options, request);
        return next(isKept ? request : request.with({ path }));
      },
  );
}

/** RFC 3986 §5.2.4, after repeated slashes are merged. */
function clean(path: string): string {
  if (!path.startsWith('/') || !MAY_BE_UNCLEAN.test(path)) return path;
  const kept: string[] = [];
  let isDirectory = false;
  for (const segment of path.split('/')) {
    const dots = DOTS.exec(segment);
    isDirectory = segment === '' || dots !== null;
    if (!isDirectory) kept.push(segment);
    else if (dots?.[1]) kept.pop();
  }
  return ['', ...kept, ...(isDirectory ? [''] : [])].join('/');
}
