import { optionError } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { fixedDirectives, namedDirective } from './directives.js';
import { type LogTokens, type Part, parseOwnTokens } from './tokens.js';

const DIRECTIVE = /%((?:\{([^{}]*)\})?(\^FB|>?.?))/g;

/** Whether the text has a "%" that starts a directive, and not only one as in "100% :url". */
export function hasDirectives(format: string): boolean {
  return /%[%>{^a-z]/i.test(format);
}

/** The parts of a format string of Apache's mod_log_config. A mistake in it throws now. */
export function parseApache(format: string, redactor: Redactor, own: LogTokens): Part[] {
  const fixed = fixedDirectives(redactor);
  const parts: Part[] = [];
  let at = 0;
  for (const { 0: whole, 1: spelling = '', 2: name = '', 3: letter = '', index } of format.matchAll(
    DIRECTIVE,
  )) {
    const render = fixed.get(spelling) ?? namedDirective(letter, name, redactor);
    if (!render) {
      const known = [...fixed.keys(), '{Name}i', '{Name}o', '{name}n'].map((one) => `%${one}`).join(' ');
      const fix = `There is no directive "${whole}". The directives are: ${known}.`;
      throw optionError('access-log', 'format', format, fix);
    }
    parts.push(...parseOwnTokens(format.slice(at, index), own), render);
    at = index + whole.length;
  }
  return [...parts, ...parseOwnTokens(format.slice(at), own)];
}
