import type { HttpRequest } from '@plyware/core';
import { type BodySource, bodySourceOf, tooLarge } from '@plyware/core/kit';

const limitListeners = new WeakMap<BodySource, (maxBytes: number) => void>();

/** Yields chunks up to a limit, and then throws a 413. Neither function is called before the first read. */
export async function* limitBytes(
  open: () => AsyncIterable<Buffer>,
  limit: () => number,
): AsyncGenerator<Buffer> {
  const maxBytes = limit();
  let length = 0;
  for await (const chunk of open()) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge(maxBytes);
    yield chunk;
  }
}

/** Calls back with the limit of an inner `bodyLimit`, so that the layer that made this body can apply it too. */
export function onInnerLimit(request: HttpRequest<unknown>, listener: (maxBytes: number) => void): void {
  const source = bodySourceOf(request);
  if (source) limitListeners.set(source, listener);
}

export function announceLimit(request: HttpRequest<unknown>, maxBytes: number): void {
  const source = bodySourceOf(request);
  if (source) limitListeners.get(source)?.(maxBytes);
}
