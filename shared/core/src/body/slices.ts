/** A body's bytes in pieces of about `length`. Text is encoded piece by piece, so that no step takes long. */
export function* slicesOf(body: string | Uint8Array, length: number): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < body.length; start = end) {
    end = start + length;
    if (typeof body === 'string') {
      if (isHighSurrogate(body.charCodeAt(end - 1))) end--;
      yield Buffer.from(body.slice(start, end));
    } else {
      yield body.subarray(start, end);
    }
  }
}

function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}
