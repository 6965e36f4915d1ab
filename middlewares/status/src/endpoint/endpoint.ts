import {
  type Handler,
  type HttpRequest,
  type HttpResponse,
  json,
  mapResponse,
  problem,
  text,
} from '@plyware/core';
import { createHeaders } from '@plyware/core/kit';
import Negotiator from 'negotiator';
import type { Figures } from '../figures/figures.js';
import type { FleetSnapshot } from '../figures/fleet-snapshot.js';
import { PROMETHEUS_TYPE } from '../figures/prometheus.js';
import { page, script, style } from '../page/page.js';

const headers = createHeaders({
  'cache-control': 'no-store',
  vary: 'accept',
  'x-content-type-options': 'nosniff',
});

const UNKNOWN_FORMAT = problem(400, 'The format must be json, html or prometheus.', {
  code: 'unknown_format',
});

/** The handler for the status path. The page's own parts are served there too, so one guard covers everything. */
export function endpoint(
  figures: Figures<object>,
  fleet: (request: HttpRequest) => Promise<FleetSnapshot>,
  hasStore: boolean,
): Handler {
  const formats = new Map<string, Handler>([
    [
      'json',
      hasStore
        ? async (request) => asJson(figures, request, await fleet(request))
        : (request) => asJson(figures, request),
    ],
    [
      'prometheus',
      (request) => text(figures.prometheus(request), { headers: { 'content-type': PROMETHEUS_TYPE } }),
    ],
    ['html', page],
    ['script', script],
    ['style', style],
    ['live', async (request) => json(await fleet(request))],
  ]);
  return function statusPage(request) {
    const answer = formats.get(formatOf(request))?.(request) ?? UNKNOWN_FORMAT;
    return mapResponse(answer, (response) => response.with({ headers }));
  };
}

function asJson(figures: Figures<object>, request: HttpRequest, fleet?: FleetSnapshot): HttpResponse {
  try {
    return json({ ...figures.snapshot(), fleet });
  } catch (error) {
    // The figures are wanted most when something else is broken.
    request.report(error);
    return json({ ...figures.ownSnapshot(), fleet, includeFailed: true });
  }
}

/** JSON is first, so that it goes to a client that takes anything. */
const FORMAT_BY_TYPE = new Map([
  ['application/json; charset=utf-8', 'json'],
  ['text/html; charset=utf-8', 'html'],
  [PROMETHEUS_TYPE, 'prometheus'],
]);

/** The name of the format that was asked for: by `?format=`, or else by Accept. */
function formatOf({ query, headers }: HttpRequest): string {
  const named = query.get('format');
  if (named !== null) return named;
  const negotiator = new Negotiator({ headers: { accept: headers.get('accept') ?? '*/*' } });
  return FORMAT_BY_TYPE.get(negotiator.mediaType([...FORMAT_BY_TYPE.keys()]) ?? '') ?? 'json';
}
