import { randomUUID } from 'node:crypto';
import type { HttpResponse } from '@plyware/core';

/** An escape, a quote or a number. A pattern for a whole string would overflow the stack on a long one. */
const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;
const LONG_INTEGER = /^-?\d{16,}$/;

/**
 * The data in a JSON text, unless reading it would lose something, such as the last digits of a long number.
 * `response.value` will not do: it may have changed since, and holds what its `toJSON` hides.
 */
export function dataOf(text: string, response: HttpResponse): unknown {
  const data: unknown = JSON.parse(text);
  // With `JSON.rawJSON`, even `json()` can write a long number.
  const isFromJson = response.value !== undefined && !wouldRound(text);
  return isFromJson || JSON.stringify(data) === text ? data : undefined;
}

/** As `dataOf`, with a BigInt for each integer of up to 64 bits that a number cannot hold. */
export function dataWithBigInts(text: string, response: HttpResponse): unknown {
  if (response.value !== undefined && !wouldRound(text)) return JSON.parse(text);
  // Node 20 does not show a reviver the source text, so these pass through the parser as marked strings.
  const mark = randomUUID();
  const marked = replaceLongIntegers(text, (digits) =>
    fitsIn64Bits(digits) && !Number.isSafeInteger(Number(digits)) ? `"${mark}${digits}"` : digits,
  );
  const data = dataOf(marked, response);
  if (data === undefined || marked === text) return data;
  return JSON.parse(marked, (_key, item) =>
    typeof item === 'string' && item.startsWith(mark) ? BigInt(item.slice(mark.length)) : item,
  );
}

function wouldRound(text: string): boolean {
  return replaceLongIntegers(text, (digits) => String(Number(digits))) !== text;
}

function fitsIn64Bits(digits: string): boolean {
  return digits.length <= 20 && BigInt(digits) >= -(2n ** 63n) && BigInt(digits) < 2n ** 64n;
}

function replaceLongIntegers(text: string, replace: (digits: string) => string): string {
  if (!/[:,[]-?\d{16}|^-?\d{16}/.test(text)) return text;
  let isInString = false;
  return text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && LONG_INTEGER.test(token) ? replace(token) : token;
  });
}
