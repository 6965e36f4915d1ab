import { type HttpRequest, type HttpResponse, html, text } from '@plyware/core';
import * as charts from './browser/charts.js';
import * as dom from './browser/dom.js';
import * as figures from './browser/figures.js';
import * as live from './browser/live.js';
import * as tables from './browser/tables.js';
import { STYLE } from './style.js';

// The script and the style are requests of their own and not inline, so that the page also works where an outer
// layer or a proxy puts `default-src 'self'` in this policy's place.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

/**
 * The browser's code is the text of the functions in ./browser, so it is compiled and linted with the rest and
 * no file is read at run time. For that, those modules hold exported function declarations and nothing else.
 */
export function script(): HttpResponse {
  const functions = [dom, figures, charts, tables, live].flatMap((module) => Object.values<unknown>(module));
  const code = `${functions.join('\n\n')}\n\n(${live.start})();\n`;
  return text(code, { headers: { 'content-type': 'text/javascript; charset=utf-8' } });
}

export function style(): HttpResponse {
  return text(STYLE, { headers: { 'content-type': 'text/css; charset=utf-8' } });
}

export function page(request: HttpRequest): HttpResponse {
  const markup = `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>Status</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${linkTo('style', request)}">
  <script type="module" src="${linkTo('script', request)}"></script>
</head>
<body>
  <header>
    <h1>Status</h1>
    <span id="connection" class="badge" role="status">Connecting</span>
    <nav>
      <a href="${linkTo('json', request)}">JSON</a>
      <a href="${linkTo('prometheus', request)}">Prometheus</a>
    </nav>
    <p id="summary"></p>
  </header>
  <main>
    <noscript><p class="notice">This page needs JavaScript. The JSON has the same figures.</p></noscript>
    <p id="notice" class="notice" role="alert" hidden></p>
    <div class="charts">
      <section id="rate"></section>
      <section id="latency"></section>
      <section id="errors"></section>
    </div>
    ${['Routes', 'Breakers', 'Instances'].map(tableSection).join('\n    ')}
  </main>
</body>
</html>
`;
  return html(markup, { headers: { 'content-security-policy': POLICY } });
}

/** Relative, since a proxy may serve the page at another path. The rest of the query is kept for the guard. */
function linkTo(format: string, { query }: HttpRequest): string {
  const kept = new URLSearchParams(query);
  kept.set('format', format);
  // Of the characters that HTML gives a meaning, this is the only one that URLSearchParams writes.
  return `?${kept}`.replaceAll('&', '&amp;');
}

function tableSection(title: string): string {
  return `<section id="${title.toLowerCase()}" hidden>
      <h2>${title}</h2>
      <div class="scroll" tabindex="0" role="group" aria-label="${title}"><table></table></div>
    </section>`;
}
