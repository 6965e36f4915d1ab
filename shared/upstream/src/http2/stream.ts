/// <reference path="../http1/undici.d.ts" />
import {
  type ClientHttp2Session,
  type ClientHttp2Stream,
  constants,
  type IncomingHttpHeaders,
  type OutgoingHttpHeaders,
} from 'node:http2';
import { Readable } from 'node:stream';
import { pairsOf } from '@plyware/core/kit';
import errors from 'undici/lib/core/errors.js';
import { type Handler, type Outgoing, type PoolLimits, resendReasons } from '../transport.js';

/** Node counts a pending write against the memory of the whole connection. */
const SLICE_BYTES = 64 * 1024;
/** This much arrives even while nobody reads it, so a download that waits for its reader counts as large. */
const LARGE_RESPONSE_BYTES = 64 * 1024;

/** One request on an HTTP/2 connection, reported to a handler as undici would report it. */
export class Http2Call {
  readonly stream: ClientHttp2Stream;
  readonly #handler: Handler;
  readonly #limits: PoolLimits;
  readonly #isHead: boolean;
  readonly #onUnanswered: () => void;
  #body: Readable | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Bytes of the declared length that have not arrived. Undefined until the response headers have. */
  #missing: number | undefined;
  #received = 0;
  #isDone = false;

  /** @param onUnanswered Is called, before the handler, if the call fails with no response headers. */
  constructor(
    session: ClientHttp2Session,
    options: Outgoing,
    handler: Handler,
    limits: PoolLimits,
    onUnanswered: () => void,
  ) {
    this.#onUnanswered = onUnanswered;
    const { method, body } = options;
    this.#handler = handler;
    this.#limits = limits;
    this.#isHead = method === 'HEAD';
    this.stream = session.request(headersOf(options), { endStream: !body });
    this.stream
      .once('response', (headers) => this.#onResponse(headers))
      .once('end', () => this.#onEnd())
      .once('close', () => this.#onEnd())
      .on('error', (error) => this.#onEnd(error));
    this.#limitWait(limits.headersTimeoutMs, errors.HeadersTimeoutError);
    if (body) this.#upload(body);
  }

  /** Whether much of the response may still be waiting in the server's memory. */
  get hasLargeResponse(): boolean {
    return !this.#isDone && this.#received >= LARGE_RESPONSE_BYTES;
  }

  fail(error: Error): void {
    if (this.#isDone) return;
    this.#finish();
    if (this.#missing === undefined) this.#onUnanswered();
    this.#reset();
    this.#handler.onError?.(error);
  }

  #upload(body: NonNullable<Outgoing['body']>): void {
    const isWhole = typeof body === 'string' || body instanceof Uint8Array;
    const chunks = isWhole ? slices(Buffer.isBuffer(body) ? body : Buffer.from(body)) : body;
    this.#body = Readable.from(chunks as Iterable<Buffer>, { objectMode: false });
    this.#body.on('error', (error) => this.fail(error)).pipe(this.stream);
    this.#body.on('data', () => this.#timer?.refresh());
  }

  #onResponse(headers: IncomingHttpHeaders): void {
    if (this.#isDone) return;
    const status = Number(headers[':status']);
    const hasBody = !this.#isHead && status !== 204 && status !== 304;
    this.#missing = hasBody ? Number(headers['content-length'] ?? 0) : 0;
    const raw = Object.entries(headers)
      .filter(([name]) => !name.startsWith(':'))
      .flatMap(([name, values]) => [values].flat().flatMap((value) => [name, String(value)]))
      .map((text) => Buffer.from(text, 'latin1'));
    if (raw.reduce((sum, { length }) => sum + length, 0) >= this.#limits.maxHeaderBytes) {
      this.fail(new errors.HeadersOverflowError());
      return;
    }
    this.#limitWait(this.#limits.idleMs, errors.BodyTimeoutError);
    const resume = (): void => {
      this.#timer?.refresh();
      this.stream.resume();
    };
    this.stream.on('data', (chunk: Buffer) => this.#onData(chunk));
    if (this.#handler.onHeaders?.(status, raw, resume, '') === false) this.stream.pause();
  }

  #onData(chunk: Buffer): void {
    if (this.#isDone) return;
    this.#timer?.refresh();
    this.#received += chunk.length;
    this.#missing = (this.#missing as number) - chunk.length;
    if (this.#handler.onData?.(chunk) === false) this.stream.pause();
  }

  #onEnd(cause?: Error): void {
    if (this.#isDone) return;
    const { stream } = this;
    // A connection that closes destroys its streams, even a complete one that waits for a slow reader.
    if (this.#missing !== undefined && stream.readableLength > 0) {
      stream.removeAllListeners('data').pause();
      for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) this.#onData(chunk);
    }
    if (stream.rstCode || (!stream.closed && cause) || this.#missing === undefined || this.#missing > 0) {
      const error = new Error(`The HTTP/2 stream ended early, with code ${stream.rstCode}.`, { cause });
      if (stream.rstCode === constants.NGHTTP2_REFUSED_STREAM) resendReasons.set(error, 'refused');
      if (stream.rstCode === constants.NGHTTP2_ENHANCE_YOUR_CALM) resendReasons.set(error, 'stale');
      this.fail(error);
      return;
    }
    this.#finish();
    if (!stream.writableFinished) this.#reset();
    this.#handler.onComplete?.([]);
  }

  #limitWait(ms: number, Timeout: new () => Error): void {
    clearTimeout(this.#timer);
    // A reader that is slow is not the server's fault.
    const onTimeout = (): unknown => this.stream.isPaused() || this.fail(new Timeout());
    this.#timer = ms > 0 ? setTimeout(onTimeout, ms).unref() : undefined;
  }

  #finish(): void {
    this.#isDone = true;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#body?.unpipe().destroy();
  }

  /** Not `close()`, at which Node first sends END_STREAM, so that the server would act on half a body. */
  #reset(): void {
    this.stream.destroy(new DOMException('The call was cancelled.', 'AbortError'));
  }
}

function headersOf({ method, path, headers: given, body }: Outgoing): OutgoingHttpHeaders {
  const headers: OutgoingHttpHeaders = Object.create(null);
  for (const [name, value] of Array.isArray(given) ? pairsOf(given) : Object.entries(given ?? {})) {
    if (name !== 'http2-settings') headers[name === 'host' ? ':authority' : name] = value;
  }
  if (Buffer.isBuffer(body)) headers['content-length'] = body.length;
  else if (!body && /^(?:POST|PUT|PATCH)$/.test(method)) headers['content-length'] = 0;
  return Object.assign(headers, { ':method': method, ':path': path });
}

function* slices(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield bytes.subarray(at, at + SLICE_BYTES);
}
