/** For the type bytes 0xc0 to 0xdf: the bytes of a length, then the bytes that follow whatever that length is. */
const LENGTH_BYTES = [
  0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4,
];
const FIXED_BYTES = [
  0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17, 0, 0, 0, 0, 0, 0, 0,
];

/**
 * Throws if MessagePack promises more items than it has bytes for. The decoder allocates each array as soon as it
 * reads the length, so a few kilobytes of nested promises would use up the heap.
 */
export function checkLengths(bytes: Buffer): void {
  let at = 0;
  for (let owed = 1; owed > 0; owed--) {
    if (owed > bytes.length - at) throw new RangeError('The MessagePack ends before its last item.');
    const type = bytes[at++] as number;
    if (type < 0x80 || type >= 0xe0) continue;
    if (type < 0x90) owed += 2 * (type & 0x0f);
    else if (type < 0xa0) owed += type & 0x0f;
    else if (type < 0xc0) at += type & 0x1f;
    else {
      const width = LENGTH_BYTES[type - 0xc0] as number;
      const length = width === 0 ? 0 : bytes.readUIntBE(at, width);
      at += width + (FIXED_BYTES[type - 0xc0] as number);
      if (type >= 0xde) owed += 2 * length;
      else if (type >= 0xdc) owed += length;
      else at += length;
    }
  }
}
