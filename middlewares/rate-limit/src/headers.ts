// The headers of draft-ietf-httpapi-ratelimit-headers-10.
import type { HttpResponse } from '@plyware/core';
import type { Decision, Quota } from './store.js';

/** An item of RateLimit-Policy. Its `w` must be whole seconds, so it is left out for any other window. */
export function policyItem(name: string, { limit, windowMs }: Quota): string {
  return `"${name}";q=${limit}${windowMs % 1000 === 0 ? `;w=${windowMs / 1000}` : ''}`;
}

/** Rounded up, so that a client that waits this long is let in. */
export function secondsToReset({ resetMs }: Decision): number {
  return Math.max(1, Math.ceil(resetMs / 1000));
}

/** Both headers are lists, so the items from an inner rate limit are kept. */
export function withRateLimitHeaders(
  response: HttpResponse,
  name: string,
  policy: string,
  decision: Decision,
): HttpResponse {
  const { headers } = response;
  const state = `"${name}";r=${decision.remaining};t=${secondsToReset(decision)}`;
  return response.with({
    headers: {
      'ratelimit-policy': prepend(policy, headers.get('ratelimit-policy')),
      ratelimit: prepend(state, headers.get('ratelimit')),
    },
  });
}

function prepend(item: string, list: string | null): string {
  return list ? `${item}, ${list}` : item;
}
