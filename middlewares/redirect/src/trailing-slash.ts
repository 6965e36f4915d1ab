import type { Middleware } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';
import { OPTION_RULES, originalPath, type RedirectOptions, redirectLayer } from './layer.js';

export interface TrailingSlashOptions extends RedirectOptions {
  /** "add" leaves alone what looks like a file, such as "/app.js". Default: "remove". */
  mode?: 'remove' | 'add';
}

/**
 * Redirects so that paths end without a slash, or with one.
 * @example trailingSlash({ mode: 'add' }); // redirects /docs to /docs/
 */
export function trailingSlash(options: TrailingSlashOptions = {}): Middleware {
  checkOptions('redirect trailingSlash()', options, { mode: is.oneOf('remove', 'add'), ...OPTION_RULES });
  const normalize = options.mode === 'add' ? withSlash : withoutSlash;

  return redirectLayer({ name: 'trailingSlash' }, options, (request) => {
    const sent = originalPath(request);
    const path = sent.startsWith('/') ? normalize(sent) : sent;
    return path === sent ? undefined : { path };
  });
}

function withSlash(path: string): string {
  // Well-known URIs are fixed by their specifications.
  const isFixed = path.includes('.', path.lastIndexOf('/')) || path.startsWith('/.well-known/');
  return isFixed || path.endsWith('/') ? path : `${path}/`;
}

function withoutSlash(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}
