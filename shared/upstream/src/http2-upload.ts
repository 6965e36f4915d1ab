import { Readable, type Writable } from 'node:stream';

export interface Http2Upload {
  readonly body: Readable;
  /** Resets the stream if the upload has not finished. Call it before undici's own abort. */
  cancel(): void;
}

/**
 * A body for a connection that may speak HTTP/2. undici aborts a call with `stream.close()`, at which Node
 * first sends END_STREAM, so the server would act on half a body. Node also delays the reset until the server has
 * read the rest, which it may never do. undici does not expose that stream, so it is captured in `pipe`.
 */
export function http2Upload(chunks: AsyncIterable<Buffer> | Buffer): Http2Upload {
  // For a call that is cancelled while it connects, undici removes its 'error' listener and then destroys the body.
  const body = Readable.from(chunks, { objectMode: false }).on('error', () => {});
  const pipe = body.pipe.bind(body);
  let stream: Writable | undefined;
  body.pipe = (destination, options) => {
    stream = destination as NodeJS.WritableStream as Writable;
    return pipe(destination, options);
  };
  return {
    body,
    cancel() {
      if (stream && !stream.writableFinished)
        stream.on('error', () => {}).destroy(new Error('The upload was cut.'));
    },
  };
}
