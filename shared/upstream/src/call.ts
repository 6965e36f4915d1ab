import { Readable } from 'node:stream';
import type { HttpHeaders, HttpRequest, HttpResponse } from '@plyware/core';
import {
  type BodySource,
  bodySourceOf,
  CODES,
  createResponse,
  errorResponse,
  exchangeOf,
  IDEMPOTENT_METHODS,
} from '@plyware/core/kit';
import type { Dispatcher } from 'undici';
import { failure, failureOf } from './failures.js';
import { headersToSend, readHeaders } from './headers.js';
import { captureCaller } from './http1/instrumentation.js';
import { type Outgoing, resendReasons } from './transport.js';
import { Upload } from './upload.js';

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

/** A connection that is retired has served other calls, so only a server that serves none uses these up. */
const MAX_RESENDS = 3;

/** One request to another server and its response. It uses undici's raw handler API, so headers are parsed once. */
export class Call implements Dispatcher.DispatchHandler {
  readonly #request: HttpRequest<unknown>;
  readonly #resolve: (response: HttpResponse) => void;
  readonly #mayBeHttp2: boolean;
  #stopListening: (() => void) | undefined;
  #abort: ((error?: Error) => void) | undefined;
  #resume: (() => void) | undefined;
  #send: ((isAfterStale: boolean) => void) | undefined;
  #upload: Upload | undefined;
  #resends = 0;
  #hasStarted = false;
  #mayHaveArrived = false;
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
      const mayBeResent = this.#mayBeHttp2 || this.#isIdempotent();
      this.#upload = source && new Upload(this.#chunksOf(source), mayBeResent);
      this.#dispatch(dispatcher, destination, null);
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
    this.#upload?.forget();
    try {
      if (status > 599) throw new RangeError(`${status} is not an HTTP status.`);
      this.#headers = readHeaders(raw);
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
    if (this.#mayResend(error)) this.#send?.(resendReasons.get(error) === 'stale');
    else this.#fail(failureOf(error, wasConnected || this.#mayHaveArrived));
  }

  /** RFC 9112 §9.3.1, RFC 9113 §8.7. */
  #mayResend(error: Error): boolean {
    const reason = resendReasons.get(error);
    if (!reason || this.#status !== 0 || this.#upload?.canRestart === false) return false;
    if (reason === 'stale' && !this.#isIdempotent()) return false;
    this.#mayHaveArrived ||= reason === 'stale';
    return reason === 'retired' || this.#resends++ < MAX_RESENDS;
  }

  #isIdempotent(): boolean {
    return IDEMPOTENT_METHODS.includes(this.#request.method);
  }

  #hasBody(): boolean {
    return this.#request.method !== 'HEAD' && this.#status !== 204 && this.#status !== 304;
  }

  #dispatch(dispatcher: Dispatcher, destination: Destination, bytes: Buffer | null): void {
    if (this.#isDone) return;
    const { origin, path, address } = destination;
    const headers = headersToSend(destination.headers, this.#upload !== undefined);
    if (address && !headers.some((name, at) => at % 2 === 0 && name === 'host'))
      headers.push('host', origin.host);
    const caller = captureCaller();
    const send = (isAfterStale: boolean): void => {
      const options = {
        origin: address ? originAt(origin, address) : origin.origin,
        // Left out, it would come from the Host header, which a proxy's client may have chosen.
        servername: origin.hostname,
        method: this.#request.method,
        path,
        headers,
        body: this.#upload?.start() ?? bytes,
        // The other idle connections may be stale too.
        reset: isAfterStale || undefined,
        caller,
      };
      // A failure is reported from inside the pool, which must finish with it first.
      if (this.#hasStarted) queueMicrotask(() => dispatcher.dispatch(options as Outgoing, this));
      else dispatcher.dispatch(options as Outgoing, this);
      this.#hasStarted = true;
    };
    this.#send = send;
    send(false);
  }

  /** A request body that fails is not the other server's fault, so the call fails with that error and not with a 502. */
  async *#chunksOf(source: BodySource): AsyncGenerator<Buffer> {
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
    this.#abort?.();
  }

  #end(): void {
    this.#isDone = true;
    this.#stopListening?.();
    this.#upload?.close();
  }
}

function originAt({ protocol, port }: URL, address: string): string {
  return `${protocol}//${address.includes(':') ? `[${address}]` : address}${port && `:${port}`}`;
}
