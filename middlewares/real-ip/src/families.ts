import type { HttpHeaders } from '@plyware/core';
import { forwardedHops } from './forwarded.js';

/** What one proxy says of the request as it received it. Nothing here has been checked. */
export interface Hop {
  readonly node?: string;
  readonly protocol?: string;
  readonly host?: string;
}

/** Each reads its hops from the right, and no further than it is asked to: the rest is the client's own text. */
export const FAMILIES = {
  'x-forwarded-for': xForwardedHops,
  forwarded: (headers) => forwardedHops(headers.get('forwarded') ?? ''),
  'x-real-ip': (headers) => [{ node: fromRight(headers.get('x-real-ip'))() }],
} satisfies Record<string, (headers: HttpHeaders) => Iterable<Hop>>;

/** The three lists are lined up at their right ends. Most proxies add to the first, and replace the other two. */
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

/** A function that gives the items of a list, the last first. Empty ones do not count (RFC 9110 §5.6.1.2). */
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
