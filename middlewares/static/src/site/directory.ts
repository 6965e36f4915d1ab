import { type HttpRequest, type HttpResponse, html, redirect } from '@plyware/core';
import { sharedContext } from '@plyware/core/kit';
import escapeHtml from 'escape-html';

export const MAX_LISTED = 5000;

const LISTING_HEADERS = { 'cache-control': 'no-cache', 'content-security-policy': "default-src 'none'" };
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The redirect that adds a directory's trailing slash, without which the relative links in its page would break. */
export function slashRedirect(request: HttpRequest): HttpResponse | undefined {
  // A router shows its mount point as "/", whether or not the client sent the slash.
  const isMountPoint = request.path === '/' && Boolean(sharedContext(request).basePath);
  if (request.path.endsWith('/') && !isMountPoint) return undefined;
  const sent = request.with({ url: request.url });
  if (sent.path.endsWith('/')) return undefined;
  // Relative, so that it is right behind any proxy and cannot name another site.
  return redirect(`./${sent.path.slice(sent.path.lastIndexOf('/') + 1)}/${sent.search}`, { status: 301 });
}

/** A page of links to the names, directories first. */
export function listingPage(directory: string, names: readonly string[], isTruncated: boolean): HttpResponse {
  const sorted = names.toSorted((a, b) => Number(b.endsWith('/')) - Number(a.endsWith('/')) || byName(a, b));
  const items = (directory === '/' ? sorted : ['../', ...sorted]).map((name) => {
    const href = name.split('/').map(encodeURIComponent).join('/');
    return `<li><a href="${escapeHtml(href)}">${escapeHtml(name)}</a></li>`;
  });
  const title = `Index of ${escapeHtml(directory)}`;
  const lines = [
    '<!doctype html>',
    '<html lang="en">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    `<title>${title}</title>`,
    `<h1>${title}</h1>`,
    `<ul>\n${items.join('\n')}\n</ul>`,
    isTruncated ? `<p>No more than ${MAX_LISTED} entries are shown.</p>` : '',
  ];
  return html(lines.join('\n'), { headers: LISTING_HEADERS });
}
