import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { bytes, type Handler, html } from '@plyware/core';
import { optionError } from '@plyware/core/kit';

const SCRIPT = 'text/javascript; charset=utf-8';
const START = `const { url } = document.getElementById('api').dataset;
// Without validatorUrl: null, the viewer sends the document's address to swagger.io.
SwaggerUIBundle({ url, dom_id: '#api', deepLinking: true, validatorUrl: null });
`;

/** The viewer's page and its files, by path. Nothing is inline or from another origin, so a strict CSP allows it. */
export function pageHandlers(page: string, documentPath: string, title: string): [string, Handler][] {
  // Relative, so that the links hold under a mount or a proxy's prefix.
  const linkTo = (path: string): string => escapeHtml(`./${posix.relative(posix.dirname(page), path)}`);
  const markup = html(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${linkTo(`${page}/viewer.css`)}">
<div id="api" data-url="${linkTo(documentPath)}"></div>
<script src="${linkTo(`${page}/viewer.js`)}"></script>
<script src="${linkTo(`${page}/start.js`)}"></script>
</html>
`);
  return [
    [page, () => markup],
    [`${page}/viewer.css`, file(readViewer('swagger-ui.css', page), 'text/css; charset=utf-8')],
    [`${page}/viewer.js`, file(readViewer('swagger-ui-bundle.js', page), SCRIPT)],
    [`${page}/start.js`, file(Buffer.from(START), SCRIPT)],
  ];
}

function file(content: Buffer, type: string): Handler {
  const response = bytes(content, {
    headers: { 'content-type': type, 'cache-control': 'private, max-age=3600' },
  });
  return () => response;
}

/** The viewer is the application's dependency, which a linked copy of this package cannot see from its own place. */
function readViewer(name: string, page: string): Buffer {
  for (const from of [import.meta.url, process.argv[1], `${process.cwd()}/`]) {
    try {
      return readFileSync(createRequire(from ?? '').resolve(`swagger-ui-dist/${name}`));
    } catch {
      // Not installed there.
    }
  }
  throw optionError('openapi', 'page', page, 'The page needs its viewer: npm install swagger-ui-dist.');
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
