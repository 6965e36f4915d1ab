import type { HttpRequest } from '@plyware/core';
import { describe, exchangeOf, is, parseMediaType, setupError } from '@plyware/core/kit';
import Negotiator from 'negotiator';

/** Each method gives the offer that the client likes best, or undefined if it accepts none. */
export interface Accepts {
  /** By Accept. Offers are media types, such as "text/html". */
  type<const Offer extends string>(offers: readonly Offer[]): Offer | undefined;
  /** By Accept-Language. Offers are language tags, such as "de" or "en-GB". */
  language<const Offer extends string>(offers: readonly Offer[]): Offer | undefined;
  /** By Accept-Encoding. Offers are content codings, such as "gzip" or "identity". */
  encoding<const Offer extends string>(offers: readonly Offer[]): Offer | undefined;
}

/** No real Accept header is this long, and negotiator's parsing time is worse than linear. */
const MAX_ACCEPT_LENGTH = 1024;
const TYPES = is.listOf(is.matching(/^[\w.+-]+\/[\w.+-]+\s*(;|$)/, 'a media type, such as "text/html"'));
const NAMES = is.listOf(is.string);

/**
 * Chooses by what the client accepts. Each header that is consulted is added to the response's Vary.
 * @example
 * const language = accepts(request).language(['en', 'de']) ?? 'en';
 */
export function accepts(request: HttpRequest<unknown>): Accepts {
  function read(name: string, offers: unknown): string | undefined {
    const rule = name === 'Accept' ? TYPES : NAMES;
    if (!rule.accepts(offers))
      throw setupError('render accepts()', `needs ${rule.expects}, not ${describe(offers)}.`);
    const exchange = exchangeOf(request);
    if (!exchange.vary?.split(', ').includes(name))
      exchange.vary = exchange.vary ? `${exchange.vary}, ${name}` : name;
    return request.headers.get(name)?.slice(0, MAX_ACCEPT_LENGTH) || undefined;
  }

  return {
    type(offers) {
      const accept = read('Accept', offers) ?? '*/*';
      const types = offers.map((offer) => parseMediaType(offer).type);
      return offers[types.indexOf(bestType(accept, types) ?? '')];
    },
    language(offers) {
      const headers = { 'accept-language': read('Accept-Language', offers) };
      return new Negotiator({ headers }).language([...offers]) as (typeof offers)[number] | undefined;
    },
    encoding(offers) {
      const headers = { 'accept-encoding': read('Accept-Encoding', offers) };
      return new Negotiator({ headers }).encoding([...offers]) as (typeof offers)[number] | undefined;
    },
  };
}

export function bestType(accept: string, types: string[]): string | undefined {
  return new Negotiator({ headers: { accept: stripParameters(accept) } }).mediaType(types);
}

/** Strips parameters such as charset, which would keep a type from matching. The q values stay. */
function stripParameters(accept: string): string {
  return accept.slice(0, MAX_ACCEPT_LENGTH).replace(/;(?!\s*q\s*=)(?:"[^"]*"|[^;,])*/gi, '');
}
