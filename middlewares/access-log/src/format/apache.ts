import { optionError } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { fixedDirectives, namedDirective, type Render } from './directives.js';

const DIRECTIVE = /%((?:\{([^{}]*)\})?(>?.?))/g;

/** Turns a format string of Apache's mod_log_config into a function. A mistake in it throws now. */
export function compileApache(format: string, redactor: Redactor): Render {
  const refuse = (fix: string): TypeError => optionError('access-log', 'format', format, fix);
  if (/[\r\n]/.test(format)) throw refuse('It must be one line; the line break is added for you.');
  if (!format.includes('%')) {
    throw refuse(
      'It must be "combined", "common", "dev", "json", a function, or a string such as "%h %r %>s".',
    );
  }

  const fixed = fixedDirectives(redactor);
  const parts: { before: string; render: Render }[] = [];
  let at = 0;
  for (const { 0: whole, 1: spelling = '', 2: name = '', 3: letter = '', index } of format.matchAll(
    DIRECTIVE,
  )) {
    const render = fixed.get(spelling) ?? namedDirective(letter, name, redactor);
    if (!render) {
      const known = [...fixed.keys(), '{Name}i', '{Name}o', '{name}n'].map((one) => `%${one}`).join(' ');
      throw refuse(`There is no directive "${whole}". The directives are: ${known}.`);
    }
    parts.push({ before: format.slice(at, index), render });
    at = index + whole.length;
  }
  const tail = format.slice(at);

  return (request, outcome) => {
    let line = '';
    for (const part of parts) line += part.before + part.render(request, outcome);
    return line + tail;
  };
}
