import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import type { HttpRequest } from '@plyware/core';
import { bodyConsumedError } from '../../boundary.js';
import { isConsumed } from './parsed-body.js';

/** Node's own field, in which a stream keeps its buffer and whether it has ended. */
type WithState = Readable & { _readableState: unknown };

/**
 * Lets the app read from `req` the body that the layers pass on, whether they have read it, watch it or replaced it.
 * As long as they have done none of that, `req` is left as it is.
 */
export class BodyRelay {
  /** The stream to which the client's bytes go. */
  input: Readable;
  readonly #req: IncomingMessage;
  #target: { request: HttpRequest; onError(error: Error): void } | undefined;
  #isFeeding = false;

  constructor(req: IncomingMessage) {
    this.#req = req;
    this.input = req;
  }

  /** The body as it arrives, for the layers. */
  open(): Readable {
    if (!this.#isFeeding && isConsumed(this.#req)) throw bodyConsumedError();
    this.divert();
    return this.input;
  }

  /** Sets the request whose body the app will read, and the callback for an error in that body. */
  setSource(request: HttpRequest, onError: (error: Error) => void): void {
    this.#target = { request, onError };
  }

  /** Moves what `req` holds, and what Node will push to it, into a new stream. That leaves `req` empty and unread. */
  divert(): void {
    const req = this.#req;
    if (this.#isFeeding || isConsumed(req)) return;
    const input = new Readable({ read: req._read.bind(req) }).on('error', () => {});
    const [from, to] = [req, input] as Readable[] as [WithState, WithState];
    [from._readableState, to._readableState] = [to._readableState, from._readableState];
    // An HTTP/2 request passes these on to its stream, which would flow before `input` listens, and lose its bytes.
    if ('stream' in req) req.removeAllListeners('pause').removeAllListeners('resume');
    req.push = (chunk) => input.push(chunk);
    req.once('aborted', () => input.destroy(connectionReset()));
    this.input = input;
    this.feed();
  }

  /** Makes `req` emit the body of the request given to `setSource`, which is opened when `req` is first read. */
  feed(): void {
    const req = this.#req;
    const push = (chunk: Buffer | null): boolean => Readable.prototype.push.call(req, chunk);
    const destroy = req._destroy.bind(req);
    let body: Readable | undefined;
    this.#isFeeding = true;

    req._read = () => {
      if (body) body.resume();
      // A copy of the request, since each request caches its `body` stream.
      else if (this.#target) body = forward(this.#target.request.with({}).body);
    };
    // Node destroys the socket along with a `req` that is destroyed early, and then no response could be sent.
    req._destroy = (error, done) => {
      if (req.readableEnded || body?.errored) {
        done(req.listenerCount('error') > 0 ? error : null);
      } else {
        destroy(error, done);
      }
    };

    const forward = (source: Readable): Readable =>
      source
        .on('data', (chunk) => push(chunk) || source.pause())
        .once('end', () => push(null))
        .once('error', (error) => {
          this.#target?.onError(error);
          req.destroy(writableCopy(error));
        });
  }
}

/** The error that Node gives to a message whose client has left. */
export function connectionReset(): Error {
  return Object.assign(new Error('aborted'), { code: 'ECONNRESET' });
}

/** An HttpError is read-only once it is a response, and body-parser assigns `status` to the error that it gets. */
export function writableCopy(error: Error): Error {
  const { message, stack } = error;
  return Object.assign(Object.setPrototypeOf(new Error(message), Object.getPrototypeOf(error)), error, {
    stack,
  });
}
