import type { ApiParameter } from '@plyware/core';
import { outlineOf, type RouteOutline } from '@plyware/core/kit';
import type { TableRoute } from './entry.js';
import type { Pattern, Segment } from './pattern.js';

/** A route as `openapi` reads it. */
export function outlineOfRoute(route: TableRoute): RouteOutline {
  const { kind, pattern, name, when, openapi = {} } = route;
  const parameters = pattern.segments.flat().filter((part) => typeof part !== 'string');
  return {
    paths: route.regExp ? [] : kind === 'mount' ? [templateOf(pattern.segments)] : templatesOf(pattern),
    params: Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter.regex])),
    methods: kind === 'mount' ? undefined : route.methods,
    name,
    openapi: [openapi, { parameters: parametersOf(when) }],
    next: outlineOf(route.handler),
  };
}

function templatesOf({ segments, names, ending }: Pattern): string[] {
  const template = templateOf(segments);
  if (ending === 'wildcard') return [`${template}/{${names.at(-1) === '*' ? 'wildcard' : names.at(-1)}}`];
  return ending === 'optional' ? [template, templateOf(segments.slice(0, -1)) || '/'] : [template];
}

function templateOf(segments: readonly Segment[]): string {
  const textOf = (part: Segment[number]): string =>
    typeof part === 'string' ? part.replace(/[\s}]/g, encodeURIComponent) : `{${part.name}}`;
  return segments.map((segment) => `/${segment.map(textOf).join('')}`).join('');
}

function parametersOf(when: TableRoute['when']): ApiParameter[] {
  return Object.entries(typeof when === 'object' ? (when.query ?? {}) : {}).map(([name, value]) => ({
    in: 'query',
    name,
    required: true,
    schema: value === true ? undefined : { type: 'string', const: value },
  }));
}
