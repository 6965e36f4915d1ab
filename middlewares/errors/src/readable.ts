import { escapeControls } from '@plyware/core/kit';
import escapeHtml from 'escape-html';
import Negotiator from 'negotiator';
import type { Rendering } from './formats.js';
import { PROBLEM_TYPE, type Problem } from './problem.js';
import { fieldsIn } from './validation.js';

const HTML: Rendering = { type: 'text/html; charset=utf-8', render: toHtml };
const TEXT: Rendering = { type: 'text/plain; charset=utf-8', render: toText };
const JSON_TYPES = ['application/json', PROBLEM_TYPE, 'application/vnd.api+json'];
const OFFERS = [...JSON_TYPES.map((type) => `${type}; charset=utf-8`), HTML.type, TEXT.type];

/** Browsers send less than 200 characters. */
const MAX_ACCEPT_LENGTH = 1024;
/** JSON with no weight has the highest there is, and wins a tie wherever it stands in the list. */
const PLAIN_JSON = /[/+]json\s*(?:,|$)/i;

/** The rendering for people, if Accept prefers one. A client that accepts nothing on offer gets JSON, not a 406. */
export function readableFor(accept: string | null): Rendering | undefined {
  if (accept === null || accept.length > MAX_ACCEPT_LENGTH) return undefined;
  if (!/text\//i.test(accept) || PLAIN_JSON.test(accept)) return undefined;
  const best = new Negotiator({ headers: { accept } }).mediaType(OFFERS);
  return [HTML, TEXT].find(({ type }) => type === best);
}

function toText(problem: Problem): string {
  const { status, title, detail, stack } = problem;
  const paragraphs = [
    [`${status} ${title}`],
    [...(detail === undefined ? [] : [detail]), ...fieldLines(problem).map((line) => `- ${line}`)],
    factLines(problem),
    [stack ?? []].flat(),
  ].filter((lines) => lines.length > 0);
  return `${paragraphs.map((lines) => lines.map(String).map(escapeControls).join('\n')).join('\n\n')}\n`;
}

/** The page has no style or script, so it looks the same under any Content-Security-Policy. */
function toHtml(problem: Problem): string {
  const { status, title, detail, stack } = problem;
  const items = fieldLines(problem).map((line) => element('li', line));
  const lines = [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    element('title', `${status} ${title}`),
    element('h1', `${status} ${title}`),
    detail !== undefined && element('p', detail),
    items.length > 0 && `<ul>${items.join('')}</ul>`,
    ...factLines(problem).map((line) => `<p>${element('small', line)}</p>`),
    stack && element('pre', [stack].flat().join('\n')),
    '</html>\n',
  ];
  return lines.filter(Boolean).join('\n');
}

function fieldLines({ errors }: Problem): string[] {
  return fieldsIn(errors).map(({ pointer, parameter, detail }) =>
    pointer || parameter ? `${pointer || parameter}: ${detail}` : detail,
  );
}

function factLines({ code, requestId }: Problem): string[] {
  return [`Code: ${code}`, ...(requestId === undefined ? [] : [`Request: ${requestId}`])];
}

function element(name: string, content: unknown): string {
  return `<${name}>${escapeHtml(String(content))}</${name}>`;
}
