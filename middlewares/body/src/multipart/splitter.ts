import type { Readable } from 'node:stream';
import { Dicer } from '@fastify/busboy';
import { HttpError } from '@plyware/core';
import { slicesOf } from '@plyware/core/kit';

/** A part's header lines by lower-case name, as Latin-1 strings. */
export type PartHeaders = Readonly<Record<string, readonly string[] | undefined>>;

/** A part's headers start it, its bytes follow, and `null` ends it. */
export type Piece = PartHeaders | Buffer | null;

export const MAX_HEADER_BYTES = 16 * 1024;
const SLICE_BYTES = 64 * 1024;

/**
 * Splits a multipart body, reading no further than it is asked. A part is ended only once it is known to be complete.
 * It uses Dicer, Busboy's low-level parser: Busboy itself skips parts that it cannot read, and garbles text that is not UTF-8.
 */
export async function* splitParts(input: AsyncIterable<Buffer>, boundary: string): AsyncGenerator<Piece> {
  // The high-water mark is never reached, so each write is parsed at once, and only the reader applies back-pressure.
  const config = { boundary, maxHeaderSize: MAX_HEADER_BYTES, partHwm: 2 * SLICE_BYTES };
  const dicer = new Dicer(config);
  const parts: { stream: Readable; headers?: PartHeaders; isStarted?: boolean }[] = [];

  dicer.on('part', (stream: Readable) => {
    const part: (typeof parts)[number] = { stream };
    parts.push(part);
    // Bytes that looked like the start of a boundary come as a view of a buffer that Dicer goes on to overwrite.
    const push = stream.push.bind(stream);
    stream.push = (chunk: Buffer | null) =>
      push(chunk && chunk.length < boundary.length + 4 ? Buffer.from(chunk) : chunk);
    stream.on('error', () => {}).on('header', (headers) => Object.assign(part, { headers }));
  });
  const isComplete = new Promise<boolean>((resolve) => {
    dicer.on('finish', () => resolve(true)).on('error', () => resolve(false));
  });

  function* drain(): Generator<Piece> {
    for (let part = parts[0]; part; part = parts[0]) {
      if (part.headers && !part.isStarted) yield part.headers;
      part.isStarted = part.headers !== undefined;
      for (let chunk = part.stream.read(); chunk; chunk = part.stream.read()) yield chunk as Buffer;
      if (parts.length === 1) return;
      yield endPart();
    }
  }

  function endPart(): null {
    if (!parts.shift()?.isStarted) throw malformed('a part has no blank line after its headers');
    return null;
  }

  for await (const chunk of input) {
    for (const slice of slicesOf(chunk, SLICE_BYTES)) {
      try {
        if (dicer.writable) dicer.write(slice);
      } catch {
        throw malformed('a boundary follows the closing one');
      }
      yield* drain();
    }
  }
  dicer.end();
  if (!(await isComplete)) {
    throw malformed(
      'its closing boundary is missing. Lines must end in CRLF, and the boundary match Content-Type',
    );
  }
  if (parts.length > 0) yield endPart();
}

export function malformed(reason: string): HttpError {
  return new HttpError(400, `The body is not a valid multipart form: ${reason}.`, {
    code: 'invalid_multipart',
  });
}
