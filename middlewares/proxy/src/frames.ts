import { randomBytes } from 'node:crypto';

/** Tracks where the frames of a WebSocket begin and end (RFC 6455 §5.2), without buffering their payload. */
export class FrameTracker {
  #header: number[] = [];
  #payloadLeft = 0;

  get isAtBoundary(): boolean {
    return this.#header.length === 0 && this.#payloadLeft === 0;
  }

  /** Moves from `start` to the end of the current frame or of the chunk, whichever is first, and returns that offset. */
  advance(chunk: Buffer, start: number): number {
    let at = start;
    while (this.#payloadLeft === 0 && at < chunk.length) {
      this.#header.push(chunk[at++] as number);
      const length = payloadLength(this.#header);
      if (length === undefined) continue;
      this.#header = [];
      this.#payloadLeft = length;
      break;
    }
    const taken = Math.min(this.#payloadLeft, chunk.length - at);
    this.#payloadLeft -= taken;
    return at + taken;
  }
}

/** A Close frame with the code 1001. One that goes to a server must be masked. */
export function goingAway(isMasked: boolean): Buffer {
  const code = [0x03, 0xe9];
  if (!isMasked) return Buffer.from([0x88, 0x02, ...code]);
  const mask = randomBytes(4);
  return Buffer.from([0x88, 0x82, ...mask, ...code.map((byte, at) => byte ^ (mask[at] as number))]);
}

/** Undefined until the frame header is complete. */
function payloadLength(header: readonly number[]): number | undefined {
  const second = header[1];
  if (second === undefined) return undefined;
  const short = second & 0x7f;
  const lengthBytes = short < 126 ? 0 : short === 126 ? 2 : 8;
  const maskBytes = second & 0x80 ? 4 : 0;
  if (header.length < 2 + lengthBytes + maskBytes) return undefined;
  return lengthBytes === 0 ? short : header.slice(2, 2 + lengthBytes).reduce((sum, byte) => sum * 256 + byte);
}
