import type { HttpRequest } from '@plyware/core';
import { type BodySource, bodySourceOf, tooLarge } from '@plyware/core/kit';

const followers = new WeakMap<BodySource, (maxBytes: number) => void>();

/** Chunks up to a limit, and then a 413. Neither function is called before the first read. */
export async function* counted(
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

/** Lets the layer that made this request's body hear of a `bodyLimit` further in, so that one number rules both. */
export function followInnerLimit(request: HttpRequest<unknown>, follow: (maxBytes: number) => void): void {
  const source = bodySourceOf(request);
  if (source) followers.set(source, follow);
}

export function passLimitOutward(request: HttpRequest<unknown>, maxBytes: number): void {
  const source = bodySourceOf(request);
  if (source) followers.get(source)?.(maxBytes);
}
