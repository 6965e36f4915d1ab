import type { HttpResponse } from '@plyware/core';
import { parseMediaType } from '@plyware/core/kit';
import compressible from 'compressible';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import type { Codec } from '../encoders/codecs.js';
import { MAX_REMEMBERED_LENGTH, MAX_REMEMBERED_VALUES } from '../tuning.js';

/** What a client's Accept-Encoding comes to. */
export interface Choice {
  /** Undefined if the client accepts none of the codings, or likes an uncoded body better. */
  readonly codec: Codec | undefined;
  readonly acceptsIdentity: boolean;
}

const UNCODED: Choice = { codec: undefined, acceptsIdentity: true };

/** RFC 9110 §12.5.3. Among codings that the client likes equally, the earlier of `codecs` wins. */
export function createNegotiator(codecs: readonly Codec[]): (header: string | null) => Choice {
  const names = codecs.map(({ name }) => name);
  const choose = remember((header): Choice => {
    const accepted = header.toLowerCase().replaceAll('x-gzip', 'gzip'); // RFC 9110 §8.4.1.3
    // A client that only says "*" can seldom read the newer codings, so gzip goes ahead of those it does not name.
    const preferred = [...names.filter((name) => accepted.includes(name)), 'gzip', ...names];
    const negotiator = new Negotiator({ headers: { 'accept-encoding': accepted } });
    const ranked = negotiator.encodings([...names, 'identity'], { preferred });
    return {
      codec: codecs.find(({ name }) => name === ranked[0]),
      acceptsIdentity: ranked.includes('identity'),
    };
  });
  // With no header any coding is allowed, but such clients rarely decode one.
  return (header) => (header === null ? UNCODED : choose(header));
}

/** Text formats that `compressible` has no verdict on. */
const ALSO_TEXT = /^application\/(?:x-)?(?:ndjson|jsonl|jsonlines|json-seq|yaml)$/;

const isCompressibleType = remember((header) => {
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

/** Remembers what `read` makes of a header, since the same few values come over and over. */
function remember<Meaning extends object | boolean>(
  read: (header: string) => Meaning,
): (header: string) => Meaning {
  const known = new LRUCache<string, Meaning>({ max: MAX_REMEMBERED_VALUES });
  return (header) => {
    let meaning = known.get(header);
    if (meaning === undefined) {
      meaning = read(header);
      if (header.length <= MAX_REMEMBERED_LENGTH) known.set(header, meaning);
    }
    return meaning;
  };
}
