import { STATUS_CODES } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { describeOperation, UNDESCRIBED } from './describe.js';
import type { FoundRoute } from './find.js';
import {
  type Content,
  combine,
  either,
  mapValues,
  type Operation,
  type Response,
  unique,
} from './operation.js';
import { PROBLEM, problemWith } from './problem.js';
import { Schemas } from './schemas.js';

/** OpenAPI's Info Object. */
export interface OpenApiInfo {
  readonly title: string;
  readonly version: string;
  readonly [more: string]: unknown;
}

/** An OpenAPI 3.1 document, as plain data. */
export interface OpenApiDocument {
  openapi: string;
  info: OpenApiInfo;
  /** By path, then by method in lower case. */
  paths: Record<string, Record<string, Record<string, unknown>>>;
  components: Record<string, Record<string, object>>;
  [more: string]: unknown;
}

/** What `r.all()` is listed under. */
const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
/** OpenAPI 3.1 has no place for any other. */
const METHODS = [...USUAL_METHODS, 'HEAD', 'OPTIONS', 'TRACE'];
const FORMS = ['application/x-www-form-urlencoded', 'multipart/form-data'];
/** Without this, a client sends `address[city]=Bonn` as `city=Bonn`, or in a multipart form as JSON. */
const BRACKET_KEYS = { style: 'deepObject', explode: true };
const PARAMETER = /(?<=\{)\w+(?=\})/g;

export function buildDocument(
  routes: readonly FoundRoute[],
  head: { info: OpenApiInfo; servers?: unknown },
): OpenApiDocument {
  const schemas = new Schemas();
  schemas.components.set('Problem', PROBLEM);
  const securitySchemes = new Map<string, object>();
  const ids = new Map<string, object>();
  const paths: OpenApiDocument['paths'] = {};

  /** Several routes are one operation if they differ only in a condition, a host or a regular expression. */
  function operationFor(
    method: string,
    path: string,
    rivals: readonly FoundRoute[],
  ): Record<string, unknown> | undefined {
    const shown = rivals.flatMap((route) => {
      const described = describeOperation(route.steps, method, route.path, schemas);
      return described ? { route, operation: withPathParameters(described, route, path) } : [];
    });
    if (shown.length === 0) return undefined;
    const { summary, description, deprecated, tags, security, scopes, parameters, body, responses } = shown
      .map(({ operation }) => operation)
      .reduce(either);
    const name = shown.find(({ route }) => route.name)?.route.name;
    const isDescribed = Object.keys(responses).some((status) => Number(status) < 400);
    const { [UNDESCRIBED]: _undescribed, ...described } = responses;
    // An anonymous caller has no scopes.
    const ways = security
      .filter((way) => scopes.length === 0 || security.length === 1 || Object.keys(way).length > 0)
      .map((way) =>
        Object.fromEntries(
          Object.entries(way).map(([key, scheme]) => [register(securitySchemes, key, scheme), scopes]),
        ),
      );
    return {
      operationId: name && register(ids, name, { method, path }),
      summary,
      description,
      deprecated,
      tags: orNothing(tags),
      servers: serversOf(shown.map(({ route }) => route.host)),
      security: isDeepStrictEqual(ways, [{}]) ? undefined : ways,
      parameters: orNothing(
        Object.values(parameters).map(({ schema = { type: 'string' }, ...one }) => ({
          ...one,
          ...(one.in === 'query' && schemas.isNested(schema) && BRACKET_KEYS),
          schema,
        })),
      ),
      requestBody:
        body && method !== 'GET' && method !== 'HEAD'
          ? { required: body.required, content: requestContentOf(body.content, schemas) }
          : undefined,
      responses: mapValues(isDescribed ? described : responses, responseOf),
    };
  }

  for (const alike of byShape(routes)) {
    const { path } = alike[0] as FoundRoute;
    for (const method of METHODS) {
      const own = alike.filter(({ methods }) => methods.includes(method));
      const any = alike.filter(({ methods }) => methods.includes('*') && USUAL_METHODS.includes(method));
      const operation = operationFor(method, path, own.length > 0 ? own : any);
      if (operation) paths[path] = { ...paths[path], [method.toLowerCase()]: operation };
    }
  }
  const components = {
    schemas: Object.fromEntries(schemas.components),
    securitySchemes: Object.fromEntries(securitySchemes),
  };
  // A copy, without the members that are undefined.
  return JSON.parse(JSON.stringify({ openapi: '3.1.0', ...head, paths, components }));
}

/** To OpenAPI, "/a/{id}" and "/a/{name}" are one path. */
function byShape(routes: readonly FoundRoute[]): Iterable<FoundRoute[]> {
  const groups = new Map<string, FoundRoute[]>();
  for (const route of routes) {
    const shape = route.path.replace(PARAMETER, '');
    groups.set(shape, [...(groups.get(shape) ?? []), route]);
  }
  return groups.values();
}

/** With exactly the parameters of the route's path, under the names that they have in `path`. */
function withPathParameters(operation: Operation, route: FoundRoute, path: string): Operation {
  const names = path.match(PARAMETER) ?? [];
  const inPath = (route.path.match(PARAMETER) ?? []).map((own, at) => {
    const regex = route.params[own];
    const { description, schema = { type: 'string', pattern: regex && `^(?:${regex})$` } } =
      operation.parameters[`path ${own}`] ?? {};
    return [`path ${names[at]}`, { name: names[at], in: 'path', required: true, description, schema }];
  });
  const others = Object.entries(operation.parameters).filter(([, parameter]) => parameter.in !== 'path');
  return { ...operation, parameters: Object.fromEntries([...inPath, ...others]) };
}

function responseOf({ description, codes, content, headers }: Response, status: string): object {
  const named = codes.filter((code) => code !== '*').map((code) => `\`${code}\``);
  const problems = codes.length > 0 ? { 'application/problem+json': [problemWith(codes)] } : undefined;
  const all = contentOf({ ...content, ...problems });
  return {
    description:
      description ?? (STATUS_CODES[status] ?? status) + (named.length > 0 ? `: ${named.join(', ')}` : ''),
    headers: Object.keys(headers).length > 0 ? headers : undefined,
    content: Object.keys(all).length > 0 ? all : undefined,
  };
}

function contentOf(content: Content): object {
  return mapValues(content, (schemas) => ({ schema: combine('anyOf', schemas) }));
}

function requestContentOf(content: Content, schemas: Schemas): object {
  return mapValues(content, (choices, type) => {
    const fields = FORMS.includes(type) ? choices.flatMap((one) => schemas.membersOf(one)) : [];
    const nested = fields
      .flatMap(({ properties }) => Object.entries(properties ?? {}))
      .filter(([, field]) => schemas.isNested(field))
      .map(([name]) => [name, BRACKET_KEYS]);
    return {
      schema: combine('anyOf', choices),
      encoding: nested.length > 0 ? Object.fromEntries(nested) : undefined,
    };
  });
}

function serversOf(hosts: readonly (string | undefined)[]): object[] | undefined {
  if (hosts.some((host) => host === undefined || host === '*')) return undefined;
  return unique(hosts as string[]).map((host) => ({
    url: `//${host.replace('*', '{subdomain}')}`,
    variables: host.startsWith('*') ? { subdomain: { default: 'www' } } : undefined,
  }));
}

/** Enters a value under its name, or under the name and a number if another value has that. Gives the key. */
function register(taken: Map<string, object>, name: string, value: object): string {
  let key = name;
  for (let count = 2; taken.has(key) && !isDeepStrictEqual(taken.get(key), value); count++)
    key = `${name}${count}`;
  taken.set(key, value);
  return key;
}

function orNothing<Item>(list: readonly Item[]): readonly Item[] | undefined {
  return list.length > 0 ? list : undefined;
}
