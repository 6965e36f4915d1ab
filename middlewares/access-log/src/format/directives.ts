import type { HttpRequest, Outcome } from '@plyware/core';
import { exchangeOf, isToken, pairsOf, wireHeaders } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { apacheDate } from './dates.js';
import { escapeBytes, escapeText } from './escape.js';
import { userOf } from './user.js';

/** Gives a line, or a piece of one. */
export type Render = (request: HttpRequest, outcome: Outcome) => string;

/** The directives that take no header or annotation name, keyed by what follows the "%". */
export function fixedDirectives(redactor: Redactor): Map<string, Render> {
  const address: Render = ({ ip }) => escapeBytes(ip) || '-';
  const status: Render = (_, outcome) => `${outcome.status || '-'}`;
  const seconds: Render = (_, { totalMs }) => `${Math.floor(totalMs / 1000)}`;
  const microseconds: Render = (_, { totalMs }) => `${Math.round(totalMs * 1000)}`;

  return new Map(
    Object.entries<Render>({
      a: address,
      '{c}a': ({ connection }) => connection.ip || '-',
      b: (_, { bytes }) => `${bytes || '-'}`,
      B: (_, { bytes }) => `${bytes}`,
      D: microseconds,
      '^FB': (_, { headMs }) => (headMs === undefined ? '-' : `${Math.round(headMs * 1000)}`),
      h: address,
      H: ({ connection }) => `HTTP/${connection.httpVersion}`,
      l: () => '-',
      m: ({ method }) => escapeBytes(method),
      P: () => `${process.pid}`,
      q: ({ search }) => escapeBytes(search),
      r: ({ method, url, connection }) => {
        const target = url.startsWith('/') ? url : redactor.userinfo(url);
        return `${escapeBytes(method)} ${escapeBytes(target)} HTTP/${connection.httpVersion}`;
      },
      s: status,
      '>s': status,
      S: (_, outcome) => (outcome.status ? colourStatus(outcome.status) : '-'),
      t: (_, { startTime }) => apacheDate(startTime),
      T: seconds,
      '{s}T': seconds,
      '{ms}T': (_, { totalMs }) => `${Math.floor(totalMs)}`,
      '{us}T': microseconds,
      u: (request, outcome) => escapeText(userOf(request, outcome) ?? '-') || '""',
      U: ({ path }) => escapeBytes(path),
      X: (request, { aborted }) => (aborted ? 'X' : isKeptAlive(request) ? '+' : '-'),
      '%': () => '%',
    }),
  );
}

/** `%{name}i`, `%{name}o` or `%{name}n`. Undefined for any other. */
export function namedDirective(letter: string, name: string, redactor: Redactor): Render | undefined {
  if (letter === 'n' && name) return (_, { annotations }) => annotation(annotations, name, redactor);
  if (!isToken(name)) return undefined;
  const header = name.toLowerCase();
  if (letter === 'i') return ({ headers }) => escapeBytes(headers.get(header) ?? '-');
  if (letter !== 'o') return undefined;
  if (header !== 'content-length')
    return (request, { response }) =>
      escapeBytes((response && (response.headers.get(header) ?? headerOfApp(request, header))) ?? '-');
  return ({ method }, { response }) =>
    (response && new Map(pairsOf(wireHeaders(method, response))).get(header)) ?? '-';
}

/** A header that Express middleware has set before the stack goes out with a layer's refusal too. */
function headerOfApp(request: HttpRequest, name: string): string | undefined {
  let { app } = exchangeOf(request);
  while (app?.outer) app = app.outer;
  // The `res` of `fromNode` is not the one that was sent.
  const value = app?.isOwnServer ? app?.res.getHeader(name) : undefined;
  return value === undefined ? undefined : [value].flat().join(', ');
}

export function colourStatus(status: number): string {
  const [red, green, yellow, cyan] = [31, 32, 33, 36];
  const colour = status >= 500 ? red : status >= 400 ? yellow : status >= 300 ? cyan : green;
  return `\x1b[${colour}m${status}\x1b[0m`;
}

function annotation(annotations: Outcome['annotations'], name: string, redactor: Redactor): string {
  const given = Object.hasOwn(annotations, name) ? annotations[name] : undefined;
  if (typeof given === 'string') return escapeText(given);
  const { value } = redactor.fields({ value: given });
  if (value === undefined || value === null) return '-';
  return escapeText(typeof value === 'string' ? value : JSON.stringify(value));
}

function isKeptAlive({ connection: { socket, httpVersion }, headers }: HttpRequest): boolean {
  // By the time a response has finished, Node has ended a socket that it will not use again.
  if (socket) return socket.writable;
  const connectionHeader = headers.get('connection') ?? '';
  return httpVersion === '1.0' ? /keep-alive/i.test(connectionHeader) : !/close/i.test(connectionHeader);
}
