import type { Hop } from './families.js';

const UNREADABLE: Hop = { node: 'unknown' };

/**
 * The elements of a Forwarded header (RFC 7239), the last first. It is scanned backwards, because from the left a
 * quote that the client leaves open would swallow what the proxies have added.
 */
export function* forwardedHops(header: string): Generator<Hop> {
  let pairs: string[] = [];
  let end = header.length;
  let isQuoted = false;
  for (let at = end - 1; at >= -1; at--) {
    const sign = at < 0 ? ',' : header[at];
    if (sign === '"' && !(isQuoted && isEscaped(header, at))) isQuoted = !isQuoted;
    if (isQuoted || (sign !== ',' && sign !== ';')) continue;

    const pair = header.slice(at + 1, end).trim();
    end = at;
    if (pair) pairs.push(pair);
    if (sign === ',' && pairs.length > 0) {
      yield hopOf(pairs);
      pairs = [];
    }
  }
  if (isQuoted) yield UNREADABLE;
}

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === '\\') start--;
  return (at - start) % 2 === 1;
}

function hopOf(pairs: readonly string[]): Hop {
  const values = new Map<string, string>();
  for (const pair of pairs) {
    const equals = pair.indexOf('=');
    const name = pair.slice(0, equals).trim().toLowerCase();
    // A name comes once (§4). Twice means that a proxy has copied a client's text without quoting it.
    if (equals < 1 || values.has(name)) return UNREADABLE;
    values.set(name, unquote(pair.slice(equals + 1).trim()));
  }
  return { node: values.get('for'), protocol: values.get('proto'), host: values.get('host') };
}

function unquote(value: string): string {
  return value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1).replace(/\\(.)/gs, '$1') : value;
}
