import type { HttpResponse } from '@plyware/core';
import { parseMediaType } from '@plyware/core/kit';
import compressible from 'compressible';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import type { Codec } from '../encoders/codecs.js';
import { MAX_MEMOIZED_LENGTH, MAX_MEMOIZED_VALUES } from '../tuning.js';

/** The result of negotiating Accept-Encoding. */
export interface Choice {
  /** Undefined if the client accepts none of the encodings, or prefers an uncompressed body. */
  readonly codec: Codec | undefined;
  readonly acceptsIdentity: boolean;
}

/** RFC 9110 §12.5.3. Among encodings that the client likes equally, the earlier of `codecs` wins. */
export function createNegotiator(
  codecs: readonly Codec[],
  byDefault: Codec | undefined,
): (header: string | null) => Choice {
  const names = codecs.map(({ name }) => name);
  const choose = memoize((header): Choice => {
    const accepted = header.toLowerCase().replaceAll('x-gzip', 'gzip'); // RFC 9110 §8.4.1.3
    // A client that only says "*" can seldom read the newer encodings, so gzip goes ahead of those it does not name.
    const preferred = [...names.filter((name) => accepted.includes(name)), 'gzip', ...names];
    const negotiator = new Negotiator({ headers: { 'accept-encoding': accepted } });
    const ranked = negotiator.encodings([...names, 'identity'], { preferred });
    return {
      codec: codecs.find(({ name }) => name === ranked[0]),
      acceptsIdentity: ranked.includes('identity'),
    };
  });
  // With no header any encoding is allowed, but such clients rarely decode one.
  const unnamed: Choice = { codec: byDefault, acceptsIdentity: true };
  return (header) => (header === null ? unnamed : choose(header));
}

/** Text formats that `compressible` does not list. */
const ALSO_TEXT = /^application\/(?:x-)?(?:ndjson|jsonl|jsonlines|json-seq|yaml)$/;

const isCompressibleType = memoize((header) => {
  const { type } = parseMediaType(header);
  // The type of every unlabelled download, most of which are compressed already. Versions of mime-db disagree on it.
  if (type === 'application/octet-stream') return false;
  return compressible(type) ?? ALSO_TEXT.test(type);
});

/** Whether the response's Content-Type is worth compressing. This is the default `filter`. */
export function isCompressible(response: HttpResponse): boolean {
  const header = response.headers.get('content-type');
  return header !== null && isCompressibleType(header);
}

/** Memoizes the parsing of a header, since the same few values recur. */
function memoize<Parsed extends object | boolean>(
  read: (header: string) => Parsed,
): (header: string) => Parsed {
  const known = new LRUCache<string, Parsed>({ max: MAX_MEMOIZED_VALUES });
  let last: { header: string; parsed: Parsed } | undefined;
  return (header) => {
    if (last?.header === header) return last.parsed;
    let parsed = known.get(header);
    if (parsed === undefined) {
      parsed = read(header);
      if (header.length <= MAX_MEMOIZED_LENGTH) known.set(header, parsed);
    }
    last = { header, parsed };
    return parsed;
  };
}
