import type { Exchange } from '../lifecycle/exchange.js';
import type { HttpResponse } from '../message/response.js';

/**
 * Adds the request's id, if it has one, to a refusal's problem document. `problem()` does not know the request,
 * so this is done at the first boundary, before any layer can compress or store the body.
 */
export function identify(response: HttpResponse, { annotations: { requestId } }: Exchange): HttpResponse {
  const { body, headers } = response;
  if (requestId === undefined || typeof body !== 'string' || response.value !== undefined) return response;
  if (headers.get('content-type') !== 'application/problem+json') return response;

  // Every further boundary comes here too, and must find out cheaply that there is nothing to do.
  const ending = `"requestId":${JSON.stringify(requestId)}}`;
  if (body.endsWith(ending) || !body.startsWith('{"') || !body.endsWith('}')) return response;
  if (body.includes('"requestId"') && !lacksId(body)) return response;
  return response.with({ body: `${body.slice(0, -1)},${ending}` });
}

function lacksId(document: string): boolean {
  try {
    return !Object.hasOwn(JSON.parse(document), 'requestId');
  } catch {
    return false;
  }
}
