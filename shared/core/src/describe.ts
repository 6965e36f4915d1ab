import { inspect } from 'node:util';

/** A short rendering of any value on one line, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 100 ? `${value.slice(0, 100)}...` : value);
  const text = inspect(value, { depth: 0, breakLength: Infinity, compact: true, maxArrayLength: 5 });
  return text.length > 160 ? `${text.slice(0, 160)}...` : text;
}
