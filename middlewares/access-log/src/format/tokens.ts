// morgan's format strings, such as ":method :url :response-time[1]".
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HttpRequest, Outcome } from '@plyware/core';
import { exchangeOf, optionError, resultError } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { clfDate, isoDate, webDate } from './dates.js';
import { fixedDirectives, namedDirective, type Render } from './directives.js';
import { escapeBytes, escapeText } from './escape.js';
import { isStart } from './start.js';
import { basicUserOf, userOf } from './user.js';

/** What a token of your own is given. */
export interface LogTokenSource {
  readonly request: HttpRequest;
  /** Undefined in the line that `onStart` writes. */
  readonly outcome: Outcome | undefined;
  /** Express's `req`, with what its middleware has added. Undefined if the request has reached no bridge. */
  readonly req: IncomingMessage | undefined;
  readonly res: ServerResponse | undefined;
  /** The text in brackets after the token's name. */
  readonly argument: string | undefined;
}

/** Gives the text for a token. It is escaped for you, and nothing is logged as "-". */
export type LogToken = (source: LogTokenSource) => string | number | bigint | boolean | null | undefined;

export type LogTokens = Readonly<Record<string, LogToken>>;

/** Undefined if the token does not take this argument. */
type Compile = (argument: string | undefined) => Render | undefined;

/** A format's literal text and what goes between, in order. */
export type Part = string | Render;

const TOKEN = /:([a-z_][-\w]+)(?:\[([^\]]+)\])?/gi;
const DATES = new Map(Object.entries({ clf: clfDate, iso: isoDate, web: webDate }));

export function hasTokens(format: string): boolean {
  return format.search(TOKEN) >= 0;
}

/** The parts of a format string of morgan's. A mistake in it throws now. */
export function parseTokens(format: string, redactor: Redactor, own: LogTokens): Part[] {
  const known = builtInTokens(redactor);
  return split(format, (whole, name, argument) => {
    const render = ownToken(own, name, argument) ?? known.get(name)?.(argument);
    if (render) return render;
    const names = [...known.keys(), ...Object.keys(own)].map((one) => `:${one}`).join(' ');
    const fix = known.has(name)
      ? `"${whole}" has no valid argument. Write :req[name], :res[name], :date[clf], [iso] or [web], or :response-time[digits].`
      : `There is no token "${whole}". Define it in "tokens", or use one of: ${names}.`;
    throw optionError('access-log', 'format', format, fix);
  });
}

/** The literal text of an Apache format, in which only the user's own tokens count. */
export function parseOwnTokens(text: string, own: LogTokens): Part[] {
  return split(text, (whole, name, argument) => ownToken(own, name, argument) ?? whole);
}

function split(text: string, partFor: (whole: string, name: string, argument?: string) => Part): Part[] {
  const parts: Part[] = [];
  let at = 0;
  for (const { 0: whole, 1: name = '', 2: argument, index } of text.matchAll(TOKEN)) {
    parts.push(text.slice(at, index), partFor(whole, name, argument));
    at = index + whole.length;
  }
  return [...parts, text.slice(at)];
}

function builtInTokens(redactor: Redactor): Map<string, Compile> {
  const directives = fixedDirectives(redactor);
  const header = (letter: string, name = ''): Render | undefined => namedDirective(letter, name, redactor);
  return new Map(
    Object.entries<Compile>({
      date(form = 'web') {
        const format = DATES.get(form);
        return format && ((_, { startTime }) => format(startTime));
      },
      'http-version': () => (request) => request.connection.httpVersion,
      method: () => directives.get('m'),
      pid: () => directives.get('P'),
      referrer:
        () =>
        ({ headers }) =>
          escapeBytes(headers.get('referer') || headers.get('referrer') || '-'),
      'remote-addr': () => directives.get('a'),
      'remote-user': () => (request, outcome) =>
        escapeText(userOf(request, outcome) || basicUserOf(request) || '-'),
      req: (name) => header('i', name),
      res: (name) => header('o', name),
      'response-time': (digits) => milliseconds(digits, ({ headMs }) => headMs),
      status: () => directives.get('s'),
      'total-time': (digits) =>
        milliseconds(digits, (outcome) => (isStart(outcome) ? undefined : outcome.totalMs)),
      url: () => (request) => escapeBytes(redactor.url(request.url)),
      'user-agent': () => header('i', 'user-agent'),
    }),
  );
}

function milliseconds(digits = '3', timeOf: (outcome: Outcome) => number | undefined): Render | undefined {
  if (!/^\d\d?$/.test(digits)) return undefined;
  return (_, outcome) => timeOf(outcome)?.toFixed(Number(digits)) ?? '-';
}

/** If the user's function fails, that is reported and the rest of the line is still logged. */
function ownToken(own: LogTokens, name: string, argument: string | undefined): Render | undefined {
  const token = Object.hasOwn(own, name) ? own[name] : undefined;
  if (!token) return undefined;
  return (request, outcome) => {
    const { req, res } = exchangeOf(request).app ?? {};
    try {
      const value: unknown = token({
        request,
        outcome: isStart(outcome) ? undefined : outcome,
        req,
        res,
        argument,
      });
      if (value instanceof Promise) throw resultError('access-log', `tokens.${name}`, value, 'a string');
      return escapeText(String(value ?? '')) || '-';
    } catch (error) {
      request.report(error);
      return '-';
    }
  };
}
