import { inject, text } from '@plyware/core';
import { memoryStore, rateLimit } from '@plyware/rate-limit';
import { fakeClock } from '../support/async.js';

export const ALGORITHMS = ['token-bucket', 'fixed-window', 'sliding-window'];
export const ok = () => text('ok');

/** A limited handler on a fake clock. `admitted(count)` sends that many requests and gives how many passed. */
export function limited(options, clock = fakeClock()) {
  const handler = rateLimit({ store: memoryStore({ clock }), ...options })(ok);
  const get = (request) => inject(handler, request);
  async function admitted(count, request) {
    const answers = await Promise.all(Array.from({ length: count }, () => get(request)));
    return answers.filter(({ status }) => status === 200).length;
  }
  return { clock, handler, get, admitted };
}
