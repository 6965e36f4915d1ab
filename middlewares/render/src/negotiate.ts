import { defineMiddleware, type HttpRequest, type Middleware, mapResponse, problem } from '@plyware/core';
import {
  checkOptions,
  createHeaders,
  is,
  isRead,
  type KnownLayer,
  type OrderRules,
  optionError,
} from '@plyware/core/kit';
import { bestType } from './accepts.js';
import { filterIfNoneMatch, stripEtagSuffixes } from './etags.js';
import { type CustomFormat, FORMAT, type FormatName, OFFERS, type Offer, offerOf } from './formats.js';
import { INSIDE_COMPRESS, isSkipped, rewrite } from './rewrite.js';

export interface NegotiateOptions {
  /** What to offer. The first goes to a client with no preference. Default: json, msgpack, xml, text. */
  formats?: readonly (FormatName | CustomFormat)[];
  /** Lets a request through whatever it accepts, as routes for pages, files and events need. Default: none. */
  skip?: (request: HttpRequest) => boolean;
}

const VARY = { headers: createHeaders({ vary: 'Accept' }) };
const OUTSIDE: OrderRules = {
  idempotency: 'a stored answer is replayed in a format that the retry may not accept',
};

/**
 * Renders each successful JSON response in the format that Accept prefers, or refuses before the handler runs.
 * @example negotiate({ formats: ['json', 'msgpack'] })
 */
export function negotiate(options: NegotiateOptions = {}): Middleware {
  checkOptions('render negotiate()', options, { formats: is.listOf(FORMAT), skip: is.function });
  const { formats = ['json', 'msgpack', 'xml', 'text'], skip } = options;
  if (formats.length === 0) throw optionError('render negotiate()', 'formats', formats, 'Name at least one.');

  const offers = formats.flatMap((format) => (typeof format === 'string' ? OFFERS[format] : offerOf(format)));
  const types = offers.map(({ type }) => type);
  const etagSuffixes = offers.flatMap(({ transform }) => transform?.etagSuffix ?? []);
  const refusal = problem(406, `This can be sent as ${types.join(', ')}. Accept allows none of them.`, {
    code: 'not_acceptable',
    headers: VARY.headers,
    extensions: { available: types },
  });

  function choose(accept: string | null): Offer | undefined {
    if (!accept || accept === '*/*' || accept === types[0]) return offers[0];
    const best = bestType(accept, types);
    return offers.find(({ type }) => type === best);
  }

  return defineMiddleware(
    { name: 'negotiate', inside: INSIDE_COMPRESS, outside: OUTSIDE } satisfies KnownLayer,
    (next) =>
      function negotiate(request) {
        if (isSkipped('negotiate', skip, request)) return next(request);
        const offer = choose(request.headers.get('accept'));
        if (!offer) return refusal;

        const { transform } = offer;
        // An ETag cached for one format must not cause a 304 for another.
        const isChosen = (tag: string): boolean =>
          transform
            ? tag.endsWith(`;${transform.etagSuffix}"`)
            : !etagSuffixes.some((etagSuffix) => tag.endsWith(`;${etagSuffix}"`));
        const inner = stripEtagSuffixes(
          isRead(request) ? filterIfNoneMatch(request, isChosen) : request,
          etagSuffixes,
        );
        return mapResponse(next(inner), (response) =>
          (transform ? rewrite(request, response, transform) : response).with(VARY),
        );
      },
  );
}
