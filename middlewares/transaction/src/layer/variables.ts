import type { HttpRequest } from '@plyware/core';
import { resultError, setupError } from '@plyware/core/kit';

/** What the option `settings` returns: PostgreSQL's run-time parameters, by name. */
export type SettingValues = Readonly<Record<string, string | number | bigint | boolean | null | undefined>>;

export type Variables = readonly (readonly [name: string, value: string])[];

/** The values for one request, after those of an outer layer on the same database. */
export function variablesFor(
  request: HttpRequest,
  settings: (request: HttpRequest) => SettingValues,
  outer: Variables = [],
): Variables {
  const values: unknown = settings(request);
  const prototype = typeof values === 'object' && values !== null ? Object.getPrototypeOf(values) : undefined;
  if (prototype !== Object.prototype && prototype !== null) {
    throw resultError('transaction', 'settings', values, "an object such as { 'app.tenant': 7 }");
  }
  const own = Object.entries(values as object).map(([name, value]) => [name, toText(name, value)] as const);
  return [...new Map([...outer, ...own])];
}

/** Throws if a layer inside an open transaction asks for a value that the transaction does not have. */
export function checkSameVariables(wanted: Variables = [], given: Variables = []): void {
  const values = new Map(given);
  const changed = wanted.find(([name, value]) => values.get(name) !== value);
  if (!changed) return;
  throw setupError(
    'transaction',
    `a nested transaction is a savepoint, and cannot change the setting "${changed[0]}". Set it on the outer transaction().`,
  );
}

function toText(name: string, value: unknown): string {
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  const isMissing = value === undefined || value === null;
  // An empty string is how PostgreSQL shows a custom setting with no value. To leave out `role` would run the request
  // with all the rights of the pool.
  if (isMissing && name.includes('.')) return '';
  const given = isMissing ? String(value) : `a value of type ${typeof value}`;
  throw setupError(
    'transaction',
    `"settings" gave ${given} for "${name}". It must be text, a number or a boolean.`,
  );
}
