import type { HttpRequest, Middleware } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';
import { INSIDE_COMPRESS, type Transform, transformLayer } from './rewrite.js';

export interface PrettyJsonOptions {
  /** Spaces for each level, from 1 to 8, or the spaces and tabs themselves. Default: 2. */
  indent?: number | string;
  /** Leaves the response to a request as it is. Default: none is skipped. */
  skip?: (request: HttpRequest) => boolean;
}

/** Indentation grows with the square of the depth. */
const MAX_DEPTH = 64;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:]+/g;

/**
 * Indents JSON responses, errors included, for people to read.
 * @example prettyJson({ skip: (request) => !request.query.has('pretty') })
 */
export function prettyJson(options: PrettyJsonOptions = {}): Middleware {
  checkOptions('render prettyJson()', options, {
    indent: is.anyOf(is.integer(1, 8), is.matching(/^[ \t]{1,8}$/, 'up to 8 spaces and tabs')),
    skip: is.function,
  });
  const { indent = 2, skip } = options;
  const step = typeof indent === 'number' ? ' '.repeat(indent) : indent;
  const breaks = Array.from({ length: MAX_DEPTH + 1 }, (_, depth) => `\n${step.repeat(depth)}`);

  const transform: Transform = {
    etagSuffix: `pretty${step.includes('\t') ? step.replaceAll('\t', 't').replaceAll(' ', 's') : step.length}`,
    takesAnyJson: true,
    change(text, { value }) {
      const body = indented(text, breaks);
      return body === undefined ? undefined : { body, value };
    },
  };
  return transformLayer({ name: 'prettyJson', inside: INSIDE_COMPRESS }, transform, skip);
}

/** Only white space changes, so long numbers and the order of keys survive, as they would not through JSON.parse. */
function indented(text: string, breaks: readonly string[]): string | undefined {
  let output = '';
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') {
      if (++depth > MAX_DEPTH) return undefined;
      output += token + breaks[depth];
    } else if (token === '}' || token === ']') output += breaks[--depth] + token;
    else if (token === ',') output += token + breaks[depth];
    else if (token === ':') output += ': ';
    else if (token[0] === '{' || token[0] === '[') output += token[0] + token.at(-1);
    else output += token;
  }
  return `${output}\n`;
}
