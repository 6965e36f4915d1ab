import type { ApiDescriber, HttpRequest } from '@plyware/core';
import { booleanResult, checkOptions, is, type Rule } from '@plyware/core/kit';

export interface RouteOptions {
  /** The name by which `urlFor` knows the route, and its `operationId`. Default: none. */
  name?: string;
  /** Which requests it takes. The others go to the next route that matches. Default: all. */
  when?: RouteCondition | ((request: HttpRequest) => boolean);
  /** Its summary, tags, own refusals and so on, for `@plyware/openapi`. Default: none. */
  openapi?: ApiDescriber;
}

/** A request must meet all of it. */
export interface RouteCondition {
  /** The first value of each of these parameters. `true` is for any value. Default: any query. */
  query?: Readonly<Record<string, string | true>>;
  /** The scheme. Behind a proxy that ends TLS, this needs `realIp`. Default: either. */
  protocol?: 'http' | 'https';
}

export const ROUTE_OPTIONS: Record<keyof RouteOptions, Rule> = {
  name: is.string,
  when: is.anyOf({ ...is.object, expects: "a condition such as { query: { format: 'csv' } }" }, is.function),
  openapi: is.anyOf(is.object, is.function),
};

const QUERY = is.rule(
  'an object whose values are strings or true',
  (query) =>
    is.object.accepts(query) &&
    Object.values(query as object).every((value) => typeof value === 'string' || value === true),
);

export function compileCondition(
  subject: string,
  when: NonNullable<RouteOptions['when']>,
): (request: HttpRequest) => boolean {
  if (typeof when === 'function') return (request) => booleanResult(subject, 'when', when(request));
  checkOptions(`${subject} when`, when, { query: QUERY, protocol: is.oneOf('http', 'https') });
  const { protocol } = when;
  const wanted = Object.entries(when.query ?? {});
  return (request) =>
    (protocol === undefined || request.protocol === protocol) &&
    wanted.every(([name, value]) =>
      value === true ? request.query.has(name) : request.query.get(name) === value,
    );
}
