import { checkOptions, describe, is, setupError, warnOnce } from '@plyware/core/kit';
import type { TableRoute } from './entry.js';
import type { Pattern, Segment } from './pattern.js';
import { regexAt } from './variants.js';

type Value = string | number | bigint | boolean;
type Values = Readonly<Record<string, Value | undefined>>;
type Query = Readonly<Record<string, Value | readonly Value[] | undefined>> | URLSearchParams;

export interface UrlOptions {
  /** Makes the URL absolute: "https://shop.example", or `request.origin`. Default: none. */
  origin?: string;
}

/** The path of a named route, with its parameters filled in and the query added. Both are encoded. */
export type UrlFor = (name: string, params?: Values, query?: Query, options?: UrlOptions) => string;

const SUBJECT = 'router urlFor()';
const ORIGIN = is.rule(
  'an origin such as "https://shop.example", with no path',
  (value) => typeof value === 'string' && is.origin.accepts(value.replace(/\/$/, '')),
);
const warnedRoutes = new Set<string>();

/** Gives the `urlFor` of a router that is mounted at a base path. */
export function compileUrls(routes: readonly TableRoute[]): (basePath: string) => UrlFor {
  const named = new Map<string, TableRoute>();
  for (const route of routes) {
    const { name } = route;
    if (name === undefined) continue;
    if (named.has(name)) throw setupError('router', `two routes are named ${describe(name)}. Rename one.`);
    named.set(name, route);
  }

  return (basePath) =>
    function urlFor(name, params = {}, query = {}, options) {
      const route = named.get(name);
      if (!route) {
        const known = describe([...named.keys()].join(', '));
        throw setupError(SUBJECT, `no route is named ${describe(name)}. The names are ${known}.`);
      }
      if (route.regExp)
        throw setupError(SUBJECT, `the path of ${describe(name)} is a RegExp, which cannot be filled in.`);
      if (options) checkOptions(SUBJECT, options, { origin: ORIGIN });
      const origin = options?.origin?.replace(/\/$/, '') ?? '';
      const path = fill(route.pattern, params);
      const search = searchOf(name, query);
      return (
        origin + (basePath !== '' && path === '/' ? basePath : basePath + path) + (search && `?${search}`)
      );
    };
}

function fill(pattern: Pattern, params: Values): string {
  const unknown = Object.keys(params).find((name) => !pattern.names.includes(name));
  if (unknown !== undefined)
    throw badParameter(pattern, unknown, 'does not exist. A query goes in the third argument');

  const omitsOptional = pattern.ending === 'optional' && params[pattern.names.at(-1) as string] === undefined;
  const segments = omitsOptional ? pattern.segments.slice(0, -1) : pattern.segments;
  const path = segments.map((segment) => `/${fillSegment(pattern, segment, params)}`).join('');
  if (pattern.ending !== 'wildcard') return path || '/';

  const rest = textOf(pattern, pattern.names.at(-1) as string, params)
    .split('/')
    .map(encodeURIComponent)
    .join('/');
  // At the root, a leading slash would make "//host", which is another site.
  return `${path}/${rest.replace(/^\//, '%2F')}`;
}

function fillSegment(pattern: Pattern, segment: Segment, params: Values): string {
  const parts = segment.map((part, at) => {
    if (typeof part === 'string') return encodeURI(part);
    const text = textOf(pattern, part.name, params);
    const regex = regexAt(segment, at);
    if (text === '') throw badParameter(pattern, part.name, 'is empty');
    if (regex !== undefined && !new RegExp(`^(?:${regex})$`).test(text)) {
      throw badParameter(pattern, part.name, `is ${describe(text)}, which the route would not match`);
    }
    return encodeURIComponent(text);
  });
  return parts.join('');
}

function textOf(pattern: Pattern, name: string, params: Values): string {
  const value = params[name];
  if (value === undefined) throw badParameter(pattern, name, 'is missing');
  if (typeof value === 'object' || typeof value === 'function' || Number.isNaN(value)) {
    throw badParameter(pattern, name, `is ${describe(value)}, not text or a number`);
  }
  const text = String(value);
  const isRest = pattern.ending === 'wildcard' && name === pattern.names.at(-1);
  // Clients resolve these however they are encoded, and would end up at another route.
  if ((isRest ? text.split('/') : [text]).some((piece) => piece === '.' || piece === '..')) {
    throw badParameter(pattern, name, `is ${describe(text)}, and a URL cannot hold "." or ".." as a segment`);
  }
  // A lone surrogate, as left by truncating an emoji, cannot be percent-encoded.
  return text.replace(/\p{Cs}/gu, '\ufffd');
}

function searchOf(route: string, query: Query): string {
  if (query instanceof URLSearchParams) return query.toString();
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, queryText(route, name, value)]),
  );
  return new URLSearchParams(pairs).toString();
}

function queryText(route: string, name: string, value: unknown): string {
  const text = String(value);
  const isUnreadable = value instanceof Date || (typeof value === 'object' && text.startsWith('[object '));
  // Once for a route, since the names in a query may come from a client.
  if (isUnreadable && !warnedRoutes.has(route)) {
    warnedRoutes.add(route);
    warnOnce(
      `@plyware/${SUBJECT}: the query parameter ${describe(name)} of ${describe(route)} is an object, which a ` +
        'server cannot read back. Give text, such as date.toISOString().',
    );
  }
  return text;
}

function badParameter({ source }: Pattern, name: string, fault: string): TypeError {
  return setupError(SUBJECT, `the parameter ${describe(name)} of ${describe(source)} ${fault}.`);
}
