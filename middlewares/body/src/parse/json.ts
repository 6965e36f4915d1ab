import { HttpError } from '@plyware/core';
import { CODES } from '@plyware/core/kit';
import { type Fields, isContainer, setField } from '../form/fields.js';

/** What an integer becomes that a number cannot hold exactly. */
export type BigIntegers = 'bigint' | 'string';

// Making a BigInt takes more than linear time in its digits.
const MAX_DIGITS = 1000;

/**
 * Throws if lists and objects nest too deep: JSON.parse takes any depth, but a schema or JSON.stringify would
 * overflow the stack.
 */
export function checkDepth(value: unknown, maxDepth: number, depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > maxDepth) throw tooDeep(maxDepth);
  for (const item of Array.isArray(value) ? value : Object.values(value))
    checkDepth(item, maxDepth, depth + 1);
}

export function tooDeep(maxDepth: number): HttpError {
  return new HttpError(400, `The body is nested deeper than the limit of ${maxDepth} levels.`, {
    code: CODES.bodyTooDeep,
  });
}

/** The value of a valid JSON text with its long integers whole. Node 20 does not show a reviver the digits. */
export function withBigIntegers(rounded: unknown, text: string, kind: BigIntegers): unknown {
  if (!/\d{16}/.test(text)) return rounded;
  let isInString = false;
  const quoted = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isInString = !isInString;
    if (isInString || !/^-?\d{16,}$/.test(token) || Number.isSafeInteger(Number(token))) return token;
    if (token.length <= MAX_DIGITS) return `"${token}"`;
    throw new HttpError(400, `The body has a number of more than ${MAX_DIGITS} digits.`, {
      code: 'invalid_json',
    });
  });
  const exact: unknown = JSON.parse(quoted);
  return kind === 'string' ? exact : toBigInts(exact, rounded);
}

function toBigInts(exact: unknown, rounded: unknown): unknown {
  if (typeof exact === 'string' && typeof rounded === 'number') return BigInt(exact);
  return replaceItems(exact, (item, key) => toBigInts(item, (rounded as Fields)[key]));
}

export function bigIntsToStrings(value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : replaceItems(value, bigIntsToStrings);
}

function replaceItems(parent: unknown, change: (item: unknown, key: string) => unknown): unknown {
  if (!isContainer(parent)) return parent;
  for (const [key, item] of Object.entries(parent)) {
    const changed = change(item, key);
    if (changed !== item) setField(parent, key, changed);
  }
  return parent;
}
