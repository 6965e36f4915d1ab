import { randomUUID } from 'node:crypto';
import parseRange from 'range-parser';
import type { ByteRange, Piece } from '../sources/source.js';

/** Many small ranges cost far more than the whole file, which may always be sent instead (RFC 9110 §14.2). */
const MAX_RANGES = 16;

/** The ranges to send: none if none can be satisfied, and undefined if the header is to be ignored. */
export function rangesFor(header: string, size: number): ByteRange[] | undefined {
  if (size === 0 || !/^bytes=/i.test(header)) return undefined;
  const specs = header
    .slice('bytes='.length)
    .split(',')
    .map((spec) => spec.trim())
    .filter((spec) => spec !== '');
  if (specs.length > MAX_RANGES) return undefined;
  // range-parser refuses a suffix that is longer than the file. By RFC 9110 §14.1.2 that means all of it.
  const clamped = specs.map((spec) => (/^-\d+$/.test(spec) && -Number(spec) > size ? '0-' : spec));
  const ranges = parseRange(size, `bytes=${clamped.join(',')}`, { combine: true });
  if (ranges === -2) return undefined;
  return ranges === -1 ? [] : ranges;
}

/** The headers and body of a 206 (RFC 9110 §15.3.7). */
export function partialContent(
  ranges: readonly ByteRange[],
  size: number,
  type: string,
): { headers: Record<string, string>; pieces: readonly Piece[] } {
  const contentRange = ({ start, end }: ByteRange): string => `bytes ${start}-${end}/${size}`;
  if (ranges.length === 1) {
    return { headers: { 'content-range': contentRange(ranges[0] as ByteRange) }, pieces: ranges };
  }
  const boundary = randomUUID();
  const parts = ranges.flatMap((range) => [
    Buffer.from(`--${boundary}\r\nContent-Type: ${type}\r\nContent-Range: ${contentRange(range)}\r\n\r\n`),
    range,
    Buffer.from('\r\n'),
  ]);
  return {
    headers: { 'content-type': `multipart/byteranges; boundary=${boundary}` },
    pieces: [...parts, Buffer.from(`--${boundary}--\r\n`)],
  };
}
