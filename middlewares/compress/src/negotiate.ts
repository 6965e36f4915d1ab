import Negotiator from 'negotiator';
import type { Codec } from './codecs.js';
import { remember } from './remember.js';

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
