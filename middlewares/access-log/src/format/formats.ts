import type { HttpRequest, Outcome } from '@plyware/core';
import { escapeControls, resultError, toJsonLine } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { compileApache } from './apache.js';
import { colourStatus, type Render } from './directives.js';
import { type AccessLogEntry, createEntry } from './entry.js';
import { escapeBytes } from './escape.js';

/** Gives the line for a request. Control characters in it, but for tabs, are escaped. */
export type LogFormatFunction = (entry: AccessLogEntry, request: HttpRequest, outcome: Outcome) => string;

/** A format's name, an Apache format string, or a function. */
export type LogFormat = 'combined' | 'common' | 'dev' | 'json' | (string & {}) | LogFormatFunction;

const COMMON = '%h %l %u %t "%r" %>s %b';
const COMBINED = `${COMMON} "%{Referer}i" "%{User-Agent}i"`;

export function compileFormat(format: LogFormat, redactor: Redactor, hasColour: boolean): Render {
  if (typeof format === 'function') return custom(format, redactor);
  switch (format) {
    case 'combined':
      return compileApache(COMBINED, redactor);
    case 'common':
      return compileApache(COMMON, redactor);
    case 'dev':
      return dev(redactor, hasColour ? colourStatus : String);
    case 'json':
      return (request, outcome) => toJsonLine(createEntry(request, outcome, redactor));
    default:
      return compileApache(format, redactor);
  }
}

function dev(redactor: Redactor, showStatus: (status: number) => string): Render {
  return ({ method, url }, { status, totalMs, bytes, aborted }) => {
    const call = escapeBytes(`${method} ${redactor.url(url)}`);
    return `${call} ${showStatus(status)} ${totalMs.toFixed(1)} ms ${bytes} B${aborted ? ' (aborted)' : ''}`;
  };
}

function custom(format: LogFormatFunction, redactor: Redactor): Render {
  return (request, outcome) => {
    const entry = createEntry(request, outcome, redactor);
    try {
      const line: unknown = format(entry, request, outcome);
      if (typeof line === 'string') return line.replace(/\n$/, '').replace(/[^\t]+/g, escapeControls);
      throw resultError('access-log', 'format', line, 'a string');
    } catch (error) {
      // The request is logged all the same.
      request.report(error);
      return toJsonLine(entry);
    }
  };
}
