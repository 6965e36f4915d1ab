import { Readable, type Writable } from 'node:stream';

export interface Http2Upload {
  readonly body: Readable;
  /** Resets the stream if the upload is not over. Call it before undici's own abort. */
  cut(): void;
}

/**
 * A body for a connection that may speak HTTP/2. undici gives up a call with `stream.close()`, at which Node
 * first marks the body as whole, so the server would act on half of it. Node also holds the reset back
 * until the server has read the rest, which it may never do. Being piped is the only way to that stream.
 */
export function http2Upload(chunks: AsyncIterable<Buffer> | Buffer): Http2Upload {
  // For a call that is cancelled while it connects, undici takes its listener away and then fails the body.
  const body = Readable.from(chunks, { objectMode: false }).on('error', () => {});
  const pipe = body.pipe.bind(body);
  let stream: Writable | undefined;
  body.pipe = (destination, options) => {
    stream = destination as NodeJS.WritableStream as Writable;
    return pipe(destination, options);
  };
  return {
    body,
    cut() {
      if (stream && !stream.writableFinished)
        stream.on('error', () => {}).destroy(new Error('The upload was cut.'));
    },
  };
}
