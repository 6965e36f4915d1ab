import type { ClientHttp2Stream } from 'node:http2';
import { Readable } from 'node:stream';
import type { HttpHeaders, HttpRequest, HttpResponse } from '@plyware/core';
import {
  type BodySource,
  bodySourceOf,
  CODES,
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
  /** Alternating lower-case names and values. Hop-by-hop ones are left out, and Host is the origin's unless it is here. */
  readonly headers: readonly string[];
  /** An address to connect to. The certificate must still be that of the origin. Default: a DNS lookup. */
  readonly address?: string | undefined;
}

/** How much of a response body is buffered before back-pressure applies. */
const BUFFER_BYTES = 64 * 1024;

/** One request to another server and its response. It uses undici's raw handler API, so headers are parsed once. */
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
  /** Body chunks that arrived with the headers, before it is known whether a stream is needed. */
  #chunks: Buffer[] = [];
  #received = 0;
  #stream: Readable | undefined;
  #isDone = false;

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
    if (this.#isDone) abort();
    else this.#abort = abort;
  }

  onHeaders(status: number, raw: Buffer[], resume: () => unknown): boolean {
    if (status < 200) return true;
    // undici does not expose the HTTP/2 stream, but passes its `resume` method, which returns it. Nothing is paused yet.
    if (this.#mayBeHttp2) this.#http2Stream = resume() as ClientHttp2Stream | undefined;
    try {
      if (status > 599) throw new RangeError(`${status} is not an HTTP status.`);
      // Over HTTP/2, undici has written each byte of a value as a character in UTF-8.
      this.#headers = readHeaders(raw, this.#http2Stream ? 'utf8' : 'latin1');
    } catch (error) {
      this.#fail(failure(CODES.upstreamInvalid, error));
      return false;
    }
    this.#status = status;
    this.#resume = resume;
    // One microtask later the parser has read all that has arrived, so a short body needs no stream.
    Promise.resolve(this).then(Call.#resolveWithStream);
    return true;
  }

  onData(chunk: Buffer): boolean {
    this.#received += chunk.length;
    if (this.#stream) return chunk.length === 0 || this.#stream.push(chunk);
    this.#chunks.push(chunk);
    return this.#received <= BUFFER_BYTES;
  }

  onComplete(): void {
    if (this.#isDone) return;
    const headers = this.#headers as HttpHeaders;
    const hasBody = this.#hasBody();
    if (this.#http2Stream && hasBody && !this.#readRemaining(this.#http2Stream, headers)) {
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
    if (this.#isDone) return;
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
    if (this.#isDone) return;
    const { origin, path, address } = destination;
    const headers = headersToSend(destination.headers, body !== null && !Buffer.isBuffer(body));
    if (address && !headers.some((name, at) => at % 2 === 0 && name === 'host'))
      headers.push('host', origin.host);
    // A Buffer is streamed too: over HTTP/2, undici cannot cancel its upload, and accepts it only with POST, PUT and PATCH.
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
   * undici reports an HTTP/2 response as complete at its trailers, with data still buffered, and also when the server
   * has cancelled it. This reads that data, and returns whether the body is complete.
   */
  #readRemaining(stream: ClientHttp2Stream, headers: HttpHeaders): boolean {
    stream.pause();
    for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) this.onData(chunk);
    stream.resume();
    return !stream.rstCode && this.#received >= (declaredLength(headers) ?? 0);
  }

  /** A request body that fails is not the other server's fault, so the call fails with that error and not with a 502. */
  async *#upload(source: BodySource): AsyncGenerator<Buffer> {
    try {
      yield* source.stream();
    } catch (error) {
      this.#fail(error);
      throw error;
    }
  }

  static #resolveWithStream(call: Call): void {
    if (call.#isDone) return;
    // No body follows. undici would go on to fail a 304 for its Content-Length, which RFC 9110 §8.6 allows.
    if (!call.#hasBody()) {
      call.onComplete();
      return;
    }
    const stream = new Readable({
      highWaterMark: BUFFER_BYTES,
      read() {
        if (!call.#isDone) call.#resume?.();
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
    if (this.#isDone) return;
    this.#cancel();
    if (this.#stream) this.#stream.destroy(error as Error);
    else this.#resolve(errorResponse(error, this.#request));
  }

  #cancel(): void {
    if (this.#isDone) return;
    this.#end();
    this.#http2Upload?.cancel();
    this.#abort?.();
  }

  #end(): void {
    this.#isDone = true;
    this.#stopListening?.();
  }
}

function originAt({ protocol, port }: URL, address: string): string {
  return `${protocol}//${address.includes(':') ? `[${address}]` : address}${port && `:${port}`}`;
}
