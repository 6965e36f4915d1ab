import type { HttpHeaders } from '@plyware/core';

/** What one proxy reports about the request that it received. Not yet validated. */
export interface Hop {
  readonly node?: string;
  readonly protocol?: string;
  readonly host?: string;
}

/** A parser for each header. They read lazily from the right, since the client controls the entries on the left. */
export const HOP_PARSERS = {
  'x-forwarded-for': xForwardedHops,
  forwarded: (headers) => forwardedHops(headers.get('forwarded') ?? ''),
  'x-real-ip': (headers) => [{ node: fromRight(headers.get('x-real-ip'))() }],
} satisfies Record<string, (headers: HttpHeaders) => Iterable<Hop>>;

/** Pairs X-Forwarded-For, -Proto and -Host from the right. Most proxies append to the first and overwrite the others. */
function* xForwardedHops(headers: HttpHeaders): Generator<Hop> {
  const nextNode = fromRight(headers.get('x-forwarded-for'));
  const nextProtocol = fromRight(headers.get('x-forwarded-proto'));
  const nextHost = fromRight(headers.get('x-forwarded-host'));
  let node = nextNode();
  do {
    yield { node, protocol: nextProtocol(), host: nextHost() };
    node = nextNode();
  } while (node !== undefined);
}

/** Returns a function that gives the next item of a comma-separated list, from the right. Empty ones do not count (RFC 9110 §5.6.1.2). */
function fromRight(list: string | null): () => string | undefined {
  let end = list?.length ?? 0;
  return () => {
    while (list !== null && end > 0) {
      const comma = list.lastIndexOf(',', end - 1);
      const item = list.slice(comma + 1, end).trim();
      end = comma;
      if (item) return item;
    }
    return undefined;
  };
}

const MALFORMED_HOP: Hop = { node: 'unknown' };

/**
 * The elements of a Forwarded header (RFC 7239), the last first. It is scanned backwards, because from the left a
 * quote that the client leaves open would swallow what the proxies have added.
 */
export function* forwardedHops(header: string): Generator<Hop> {
  let pairs: string[] = [];
  let end = header.length;
  let isQuoted = false;
  for (let at = end - 1; at >= -1; at--) {
    const character = at < 0 ? ',' : header[at];
    if (character === '"' && !(isQuoted && isEscaped(header, at))) isQuoted = !isQuoted;
    if (isQuoted || (character !== ',' && character !== ';')) continue;

    const pair = header.slice(at + 1, end).trim();
    end = at;
    if (pair) pairs.push(pair);
    if (character === ',' && pairs.length > 0) {
      yield hopOf(pairs);
      pairs = [];
    }
  }
  if (isQuoted) yield MALFORMED_HOP;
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
    if (equals < 1 || values.has(name)) return MALFORMED_HOP;
    values.set(name, unquote(pair.slice(equals + 1).trim()));
  }
  return { node: values.get('for'), protocol: values.get('proto'), host: values.get('host') };
}

function unquote(value: string): string {
  return value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1).replace(/\\(.)/gs, '$1') : value;
}
