import type { HttpRequest, Outcome } from '@plyware/core';
import { escapeControls, optionError, resultError, toJsonLine } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { hasDirectives, parseApache } from './apache.js';
import { colourStatus, type Render } from './directives.js';
import { type AccessLogEntry, createEntry, createStartEntry } from './entry.js';
import { escapeBytes } from './escape.js';
import { isStart } from './start.js';
import { hasTokens, type LogTokens, type Part, parseTokens } from './tokens.js';

/** Gives the line for a request, or nothing to leave it out. Control characters in it, but for tabs, are escaped. */
export type LogFormatFunction = (
  entry: AccessLogEntry,
  request: HttpRequest,
  outcome: Outcome,
) => string | null | undefined;

/** A format's name, a format string of Apache's or morgan's, or a function. */
export type LogFormat =
  'combined' | 'common' | 'short' | 'tiny' | 'dev' | 'json' | (string & {}) | LogFormatFunction;

/** Gives a whole line, or undefined for none. */
export type RenderLine = (request: HttpRequest, outcome: Outcome) => string | undefined;

export interface FormatSettings {
  readonly redactor: Redactor;
  readonly tokens: LogTokens;
  readonly hasColour: boolean;
}

const COMMON = '%h %l %u %t "%r" %>s %b';
const NAMED = new Map(
  Object.entries({
    common: COMMON,
    combined: `${COMMON} "%{Referer}i" "%{User-Agent}i"`,
    default:
      ':remote-addr - :remote-user [:date] ":method :url HTTP/:http-version" :status :res[content-length] ":referrer" ":user-agent"',
    short:
      ':remote-addr :remote-user :method :url HTTP/:http-version :status :res[content-length] - :response-time ms',
    tiny: ':method :url :status :res[content-length] - :response-time ms',
  }),
);

export function compileFormat(format: LogFormat, settings: FormatSettings): RenderLine {
  const { redactor, hasColour } = settings;
  if (typeof format === 'function') return custom(format, redactor);
  if (format === 'dev') return dev(redactor, hasColour ? colourStatus : String);
  if (format !== 'json') return join(parse(NAMED.get(format) ?? format, settings));
  return (request, outcome) =>
    toJsonLine((isStart(outcome) ? createStartEntry : createEntry)(request, outcome, redactor));
}

/** A line that a user's function has made, as one line. */
export function cleanLine(line: string): string {
  return line.replace(/\n$/, '').replace(/[^\t]+/g, escapeControls);
}

function parse(format: string, { redactor, tokens }: FormatSettings): Part[] {
  const refuse = (fix: string): TypeError => optionError('access-log', 'format', format, fix);
  if (/[\r\n]/.test(format)) throw refuse('It must be one line; the line break is added for you.');
  if (hasTokens(format) && !hasDirectives(format)) return parseTokens(format, redactor, tokens);
  if (format.includes('%')) return parseApache(format, redactor, tokens);
  throw refuse(
    'It must be "combined", "common", "dev", "json", "short", "tiny", a function, or a string such as "%h %r %>s" or ":method :url".',
  );
}

function join(parts: readonly Part[]): Render {
  const steps: { before: string; render: Render }[] = [];
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') {
      text += part;
    } else {
      steps.push({ before: text, render: part });
      text = '';
    }
  }
  return (request, outcome) => {
    let line = '';
    for (const step of steps) line += step.before + step.render(request, outcome);
    return line + text;
  };
}

function dev(redactor: Redactor, showStatus: (status: number) => string): Render {
  return ({ method, url }, outcome) => {
    const { status, totalMs, bytes, aborted } = outcome;
    const call = escapeBytes(`${method} ${redactor.url(url)}`);
    if (isStart(outcome)) return `${call} started`;
    return `${call} ${showStatus(status)} ${totalMs.toFixed(1)} ms ${bytes} B${aborted ? ' (aborted)' : ''}`;
  };
}

function custom(format: LogFormatFunction, redactor: Redactor): RenderLine {
  return (request, outcome) => {
    const entry = createEntry(request, outcome, redactor);
    try {
      const line: unknown = format(entry, request, outcome);
      if (typeof line === 'string') return cleanLine(line);
      if (line === undefined || line === null) return undefined;
      throw resultError('access-log', 'format', line, 'a string');
    } catch (error) {
      // The request is logged all the same.
      request.report(error);
      return toJsonLine(entry);
    }
  };
}
