// The fields of draft-ietf-httpapi-ratelimit-headers-10.
import type { HttpResponse } from '@plyware/core';
import type { Decision, Quota } from './store.js';

/** An item of RateLimit-Policy. Its `w` can only be whole seconds, so another window goes unsaid. */
export function policyItem(name: string, { limit, windowMs }: Quota): string {
  return `"${name}";q=${limit}${windowMs % 1000 === 0 ? `;w=${windowMs / 1000}` : ''}`;
}

/** Rounded up, so that a client that waits this long is let in. */
export function secondsToReset({ resetMs }: Decision): number {
  return Math.max(1, Math.ceil(resetMs / 1000));
}

/** Both fields are lists, so the items of a limit further in are kept. */
export function withFields(
  response: HttpResponse,
  name: string,
  policy: string,
  decision: Decision,
): HttpResponse {
  const { headers } = response;
  const state = `"${name}";r=${decision.remaining};t=${secondsToReset(decision)}`;
  return response.with({
    headers: {
      'ratelimit-policy': before(policy, headers.get('ratelimit-policy')),
      ratelimit: before(state, headers.get('ratelimit')),
    },
  });
}

function before(item: string, list: string | null): string {
  return list ? `${item}, ${list}` : item;
}
