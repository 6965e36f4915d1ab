import type { Handler } from '@plyware/core';
import { describe, is, setupError } from '@plyware/core/kit';

/** A method, a path and a handler. */
export type Row = readonly [method: string, path: string, handler: Handler];

const METHOD_NAME = /^(get|head|post|put|patch|delete|options)((?:[A-Z][A-Za-z\d]*)?)$/;

/** The routes of a table such as `{ 'GET /orders/:id': handler }`. */
export function rowsOfTable(table: unknown): Row[] {
  const entries = is.object.accepts(table) && !Array.isArray(table) ? Object.entries(table as object) : [];
  if (entries.length === 0) {
    throw setupError(
      'router table()',
      `needs an object such as { 'GET /orders': handler }, not ${describe(table)}.`,
    );
  }
  return entries.map(([key, handler]) => {
    const [, method, path] = /^(\S+) +(\/.*)$/.exec(key) ?? [];
    if (is.method.accepts(method)) return [method as string, path as string, handler];
    throw setupError(
      'router table()',
      `the key ${describe(key)} is not a method and a path, such as "GET /orders".`,
    );
  });
}

/** The routes that an object's methods name: `getOpenOrdersByShop` is GET /open-orders/:shop. */
export function rowsOfController(controller: unknown): Row[] {
  const rows = new Map<string, Row>();
  for (let own = controller; own && own !== Object.prototype; own = Object.getPrototypeOf(own)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(own))) {
      const [, verb, words = ''] = METHOD_NAME.exec(name) ?? [];
      if (verb && typeof value === 'function' && !rows.has(name))
        rows.set(name, [verb.toUpperCase(), pathOf(words), boundTo(controller, value)]);
    }
  }
  if (rows.size > 0) return [...rows.values()];
  throw setupError('router controller()', 'needs an object with methods such as get(), post() or getById().');
}

/** A stack or a router has no use for `this`, and a bound copy would hide its layers from `openapi`. */
function boundTo(controller: unknown, handler: Handler): Handler {
  return Object.getOwnPropertySymbols(handler).length > 0 ? handler : handler.bind(controller);
}

function pathOf(words: string): string {
  const [text = '', ...params] = words
    .replace(/By(?=[A-Z])(.*)/, (_, names) => ` ${names.replace(/And(?=[A-Z])/g, ' ')}`)
    .split(' ');
  const segment = text.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase();
  const names = params.map((name) => `:${name.replace(/^[A-Z]+/, (first) => first.toLowerCase())}`);
  return `/${[segment, ...names].filter(Boolean).join('/')}`;
}
