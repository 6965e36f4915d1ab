import type { ClientHttp2Stream } from 'node:http2';
import { Readable } from 'node:stream';
import type { HttpHeaders, HttpRequest, HttpResponse } from '@plyware/core';
import {
  type BodySource,
  bodySourceOf,
  createResponse,
  declaredLength,
  errorResponse,
  exchangeOf,
} from '@plyware/core/kit';
import type { Dispatcher } from 'undici';
import { failure, failureOf } from './failures.js';
import { headersToSend, readHeaders } from './headers.js';
import { type Http2Upload, http2Upload } from './http2-upload.js';

/** Where a request goes, and with which headers. */
export interface Destination {
  /** Only its scheme, host and port count. */
  readonly origin: URL;
  /** The path with its query, sent as it is. */
  readonly path: string;
  /** Lower-case names and values in turn. Hop-by-hop ones are left out, and Host is the origin's unless it is here. */
  readonly headers: readonly string[];
  /** An address to connect to. The certificate must still be that of the origin. Default: found by its name. */
  readonly address?: string | undefined;
}

/** How much of an answer is held before the other server is made to wait. */
const BUFFER_BYTES = 64 * 1024;

/** One exchange with another server. It is undici's handler in the raw form, which parses nothing twice. */
export class Call implements Dispatcher.DispatchHandler {
  readonly #request: HttpRequest<unknown>;
  readonly #resolve: (response: HttpResponse) => void;
  readonly #mayBeHttp2: boolean;
  #stopListening: (() => void) | undefined;
  #abort: ((error?: Error) => void) | undefined;
  #resume: (() => void) | undefined;
  #http2Stream: ClientHttp2Stream | undefined;
  #http2Upload: Http2Upload | undefined;
  #status = 0;
  #headers: HttpHeaders | undefined;
  /** What came with the head, before it is known whether a stream is needed. */
  #chunks: Buffer[] = [];
  #received = 0;
  #stream: Readable | undefined;
  #isOver = false;

  constructor(request: HttpRequest<unknown>, resolve: (response: HttpResponse) => void, mayBeHttp2: boolean) {
    this.#request = request;
    this.#resolve = resolve;
    this.#mayBeHttp2 = mayBeHttp2;
  }

  start(dispatcher: Dispatcher, destination: Destination): void {
    this.#stopListening = this.#request.scope.onAbort((reason) => this.#fail(reason));
    const source = bodySourceOf(this.#request);
    if (source?.size === undefined) {
      this.#dispatch(dispatcher, destination, source ? this.#upload(source) : null);
    } else {
      source.bytes(source.size).then(
        (bytes) => this.#dispatch(dispatcher, destination, bytes),
        (error) => this.#fail(error),
      );
    }
  }

  onConnect(abort: (error?: Error) => void): void {
    if (this.#isOver) abort();
    else this.#abort = abort;
  }

  onHeaders(status: number, raw: Buffer[], resume: () => unknown): boolean {
    if (status < 200) return true;
    // The only way to the stream: over HTTP/2 this is its own `resume`, which returns it. Nothing is paused yet.
    if (this.#mayBeHttp2) this.#http2Stream = resume() as ClientHttp2Stream | undefined;
    try {
      if (status > 599) throw new RangeError(`${status} is not an HTTP status.`);
      // Over HTTP/2, undici has written each byte of a value as a character in UTF-8.
      this.#headers = readHeaders(raw, this.#http2Stream ? 'utf8' : 'latin1');
    } catch (error) {
      this.#fail(failure('upstream_invalid', error));
      return false;
    }
    this.#status = status;
    this.#resume = resume;
    // By then the parser has been through all that has arrived.
    Promise.resolve(this).then(Call.#answerWithStream);
    return true;
  }

  onData(chunk: Buffer): boolean {
    this.#received += chunk.length;
    if (this.#stream) return chunk.length === 0 || this.#stream.push(chunk);
    this.#chunks.push(chunk);
    return this.#received <= BUFFER_BYTES;
  }

  onComplete(): void {
    if (this.#isOver) return;
    const headers = this.#headers as HttpHeaders;
    const hasBody = this.#hasBody();
    if (this.#http2Stream && hasBody && !this.#takeRest(this.#http2Stream, headers)) {
      this.#fail(failure('upstream_reset'));
      return;
    }
    this.#end();
    if (this.#stream) {
      this.#stream.push(null);
    } else {
      const chunks = this.#chunks;
      const body = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
      this.#resolve(createResponse(this.#status, headers, hasBody ? body : null));
    }
  }

  onError(error: Error): void {
    if (this.#isOver) return;
    const wasConnected = this.#abort !== undefined;
    this.#abort = undefined;
    this.#fail(failureOf(error, wasConnected));
  }

  #hasBody(): boolean {
    return this.#request.method !== 'HEAD' && this.#status !== 204 && this.#status !== 304;
  }

  #dispatch(
    dispatcher: Dispatcher,
    destination: Destination,
    body: Buffer | AsyncIterable<Buffer> | null,
  ): void {
    if (this.#isOver) return;
    const { origin, path, address } = destination;
    const headers = headersToSend(destination.headers, body !== null && !Buffer.isBuffer(body));
    if (address && !headers.some((name, at) => at % 2 === 0 && name === 'host'))
      headers.push('host', origin.host);
    // Bytes too: over HTTP/2, undici cannot cancel their upload, and fails on them with any method but POST, PUT and PATCH.
    if (this.#mayBeHttp2 && body && !(Buffer.isBuffer(body) && body.length === 0)) {
      if (Buffer.isBuffer(body)) headers.push('content-length', String(body.length));
      this.#http2Upload = http2Upload(body);
      exchangeOf(this.#request).adopt(this.#http2Upload.body);
    }
    const options = {
      origin: address ? originAt(origin, address) : origin.origin,
      // Left out, it would come from the Host header, which a proxy's client may have chosen.
      servername: origin.hostname,
      method: this.#request.method,
      path,
      headers,
      body: this.#http2Upload?.body ?? body,
    };
    dispatcher.dispatch(options as Dispatcher.DispatchOptions, this);
  }

  /**
   * undici calls an HTTP/2 answer complete at its trailers, with data still held back, and also when the server has
   * cancelled it. This takes that data, and tells whether the body is whole.
   */
  #takeRest(stream: ClientHttp2Stream, headers: HttpHeaders): boolean {
    stream.pause();
    for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) this.onData(chunk);
    stream.resume();
    return !stream.rstCode && this.#received >= (declaredLength(headers) ?? 0);
  }

  /** A body that fails is not the other server's fault, so its error stands for the call as it is. */
  async *#upload(source: BodySource): AsyncGenerator<Buffer> {
    try {
      yield* source.stream();
    } catch (error) {
      this.#fail(error);
      throw error;
    }
  }

  static #answerWithStream(call: Call): void {
    if (call.#isOver) return;
    // The head is all of it. undici would go on to fail a 304 for its Content-Length, which RFC 9110 §8.6 allows.
    if (!call.#hasBody()) {
      call.onComplete();
      return;
    }
    const stream = new Readable({
      highWaterMark: BUFFER_BYTES,
      read() {
        if (!call.#isOver) call.#resume?.();
      },
      destroy(error, done) {
        call.#cancel();
        done(error);
      },
    });
    call.#stream = stream;
    for (const chunk of call.#chunks.splice(0)) stream.push(chunk);
    call.#resolve(createResponse(call.#status, call.#headers as HttpHeaders, stream));
    exchangeOf(call.#request).adopt(stream);
  }

  #fail(error: unknown): void {
    if (this.#isOver) return;
    this.#cancel();
    if (this.#stream) this.#stream.destroy(error as Error);
    else this.#resolve(errorResponse(error, this.#request));
  }

  #cancel(): void {
    if (this.#isOver) return;
    this.#end();
    this.#http2Upload?.cut();
    this.#abort?.();
  }

  #end(): void {
    this.#isOver = true;
    this.#stopListening?.();
  }
}

function originAt({ protocol, port }: URL, address: string): string {
  return `${protocol}//${address.includes(':') ? `[${address}]` : address}${port && `:${port}`}`;
}
