import { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { BodyInit, HttpHeaders, HttpRequest, HttpResponse } from '@plyware/core';
import { callSafely, createResponse, errorResponse, exchangeOf } from '@plyware/core/kit';
import { checkAsyncContext } from '../async-context.js';
import type { BodyRelay } from '../request/body-relay.js';
import { define } from '../request/changes.js';
import { addHeaders, clearStaleHeaders, createDraft, headersOf } from './head.js';
import { createInterceptor } from './intercept.js';
import { Writer } from './writer.js';

type Listener = (...args: unknown[]) => void;
type Replacement = (capture: Capture, args: unknown[]) => unknown;

const HEADER_READERS = ['getHeader', 'getHeaders', 'getHeaderNames', 'getRawHeaderNames', 'hasHeader'];
const HEADER_WRITERS = ['setHeader', 'setHeaders', 'appendHeader', 'removeHeader'];
const INFORMATIONAL_WRITERS = ['writeContinue', 'writeProcessing', 'writeEarlyHints'];
const SUBSCRIBERS = ['on', 'addListener', 'prependListener'];
const UNSUBSCRIBERS = ['off', 'removeListener'];

const SENT_STATUS: unique symbol = Symbol.for('plyware.sentStatus');
const FIXED_STATUS: PropertyDescriptor = {
  configurable: true,
  get(this: { [SENT_STATUS]: number }) {
    return this[SENT_STATUS];
  },
  set() {},
};

export const LINK: unique symbol = Symbol.for('plyware.link');

/** A `req` with the state that an outer bridge attaches for a nested `toConnect`. */
export type BridgedMessage = IncomingMessage & {
  originalUrl?: string;
  [LINK]?: { capture: Capture; relay: BodyRelay };
};

/** Turns what is written to a ServerResponse into an HttpResponse, without sending anything. */
export class Capture {
  /** `res` with its original methods, for sending what the layers return. */
  readonly original: ServerResponse;
  /** The error that caused the response being written, if it is known. */
  error: unknown;
  readonly #res: ServerResponse;
  readonly #onDone: ((isDropped: boolean) => void) | undefined;
  #writer: Writer;
  /** The app's 'drain' listeners. They wait for the layers to read, so the socket's 'drain' must not reach them. */
  #drains: EventEmitter | undefined;
  #request: HttpRequest | undefined;
  #result: HttpResponse | undefined;
  #resolve: ((response: HttpResponse) => void) | undefined;
  #isHandedOver = false;
  #isFinalSent = false;
  #hasClosed = false;

  /** @param onDone Is called when the app has ended its response, or when the rest of it will be dropped. */
  constructor(res: ServerResponse, onDone?: (isDropped: boolean) => void) {
    this.#res = res;
    this.#onDone = onDone;
    this.#writer = this.#createWriter(res);
    res.on('close', () => {
      this.#hasClosed = true;
    });
    this.original = Capture.#intercept(res, this);
  }

  /** Whether the app has written nothing, not even after its response was dropped. */
  get isUnwritten(): boolean {
    return !this.#writer.draft.headersSent && !this.#writer.hasEnded && !this.original.headersSent;
  }

  /** Forgets a dropped response, so that `run` can take another one, which starts with these headers. */
  reopen(headers: HttpHeaders): void {
    this.#writer = this.#createWriter(this.original);
    this.#result = this.#resolve = undefined;
    this.#isHandedOver = false;
    this.#res.statusCode = 200;
    addHeaders(this.#writer.draft, headers);
  }

  /** Lets the app go on to set headers and write, to no effect, once its response has ended. */
  ignoreLateWrites(): void {
    this.#writer.dropAfterEnd();
  }

  /** Whether the app has not started a response, and may still do so. */
  get isOpen(): boolean {
    return !this.#result && !this.#writer.draft.headersSent;
  }

  /** Starts the app, and returns its response: synchronously if there is one by the time that `start` returns. */
  run(request: HttpRequest, start: () => unknown): HttpResponse | Promise<HttpResponse> {
    const { scope } = request;
    this.#request = request;
    // An app that sees its client gone may never answer, and the layers must not wait for it.
    scope.onAbort((reason) => this.#result || scope.isFinal || this.fail(reason));
    if (!this.#result) callSafely(start, (error) => this.fail(error));
    if (this.#result) return this.#handOver(this.#result);
    return new Promise<HttpResponse>((resolve) => {
      this.#resolve = resolve;
    }).then((response) => this.#handOver(response));
  }

  /** Makes the app's response stand for an error. False if it is too late for that. */
  noteError(error: unknown): boolean {
    if (!this.#isHandedOver) this.error = error;
    else if (this.#result?.error !== undefined || (this.#result?.status ?? 0) >= 400) return true;
    else if (this.#writer.hasEnded) return false;
    // A stream that has started can only be cut, so that nobody takes it for complete.
    else
      this.#writer.drop(
        error instanceof Error ? error : new Error('The app noted an error.', { cause: error }),
      );
    return true;
  }

  /** Sets the result of `run`, unless it has one. */
  respondWith(response: HttpResponse): void {
    this.#result ??= response;
    this.#resolve?.(this.#result);
  }

  /** Fails the app's response: with an error response if it has not started, or else by destroying its body. */
  fail(error: unknown): void {
    const request = this.#request;
    if (request && this.#result) {
      // This reports the error only if it is an unexpected one.
      errorResponse(error, request);
    } else if (request) {
      this.respondWith(errorResponse(error, request));
    }
    this.#writer.drop(error instanceof Error ? error : undefined);
  }

  /** Discards the app's later writes. */
  drop(): void {
    this.#writer.drop();
  }

  /** An error in reading the request body becomes the response, unless the app has responded. */
  failRead(error: Error): void {
    if (!this.#result && !this.#isFinalSent) this.fail(error);
  }

  /** What `res.destroy()` does. Once the app has ended its response, that is still sent. */
  destroy(error?: unknown): void {
    if (this.#writer.hasEnded || this.#writer.isDropped) return;
    this.fail(error ?? new Error('The app destroyed its response before it had ended it.'));
  }

  /** Calls `send`, which writes the layers' response to `original`. From then on, `res` reports that status and headers. */
  sendFinal(response: HttpResponse, send: () => void): void {
    const res = this.#res;
    const { draft, body, hasEnded } = this.#writer;
    const isFromApp = response.status === this.#result?.status && response.error === this.#result.error;
    const isWritten = isFromApp && draft.headersSent && response.status === draft.statusCode;
    if (!body && !hasEnded && !isWritten) this.#writer.drop();
    this.#isFinalSent = true;

    // An outer stack has answered already, so what is sent here is discarded.
    if (this.original.headersSent) {
      send();
      return;
    }
    clearStaleHeaders(this.original, response, isWritten);
    if (res.req.httpVersionMajor < 2) res.statusMessage = isWritten ? draft.statusMessage : '';
    if (SENT_STATUS in res) define(res, 'statusCode', response.status);
    else res.statusCode = response.status;
    send();
    // A logger reads the status when the response has finished, by when a late handler may have set another.
    (res as { [SENT_STATUS]?: number })[SENT_STATUS] = res.statusCode;
    Object.defineProperty(res, 'statusCode', FIXED_STATUS);
  }

  /** An error handler may note its error just after it has answered. */
  #handOver(response: HttpResponse): HttpResponse {
    const { error } = this;
    this.#isHandedOver = true;
    this.#result = error === undefined || response.error !== undefined ? response : response.with({ error });
    return this.#result;
  }

  #checkAsyncContext(): void {
    const error = this.#request && !this.#result ? checkAsyncContext(this.#request) : undefined;
    if (error) this.fail(error);
  }

  #respond(body: BodyInit): void {
    const { draft } = this.#writer;
    try {
      const response = createResponse(draft.statusCode, headersOf(draft), body, undefined, this.error);
      if (this.#request && this.#writer.body) exchangeOf(this.#request).adopt(this.#writer.body);
      this.respondWith(response);
    } catch (error) {
      this.fail(error);
    }
  }

  #createWriter(withHeaders: ServerResponse): Writer {
    const writer: Writer = new Writer(this.#res, createDraft(withHeaders), {
      onHead: () => this.#checkAsyncContext(),
      onResponse: (body) => this.#respond(body),
      onDrain: () => this.#drains?.emit('drain'),
      onDone: () => this.#onDone?.(writer.isDropped),
    });
    return writer;
  }

  #subscribe(name: string, [event, listener]: unknown[]): void {
    // A handler that starts a stream after its timeout would wait for ever for the 'close' that stops it.
    if (event === 'close' && this.#hasClosed && this.#writer.isDropped) {
      process.nextTick(() => (listener as Listener).call(this.#res));
    } else if (event === 'drain') {
      this.#drains ??= new EventEmitter();
      call(this.#drains, name, [event, listener]);
    } else {
      call(this.original, name, [event, listener]);
    }
  }

  static #chained(act: Replacement): Replacement {
    return (capture, args) => {
      act(capture, args);
      return capture.#res;
    };
  }

  static readonly #intercept = createInterceptor<Capture>({
    methods: {
      ...each(['writeHead', 'writeHeader'], () =>
        Capture.#chained((capture, args) => call(capture.#writer, 'writeHead', args)),
      ),
      _implicitHeader: (capture) => capture.#writer.implicitHeader(),
      flushHeaders: (capture) => capture.#writer.flushHeaders(),
      write: (capture, args) => call(capture.#writer, 'write', args),
      end: Capture.#chained((capture, args) => call(capture.#writer, 'end', args)),
      destroy: Capture.#chained((capture, [error]) => capture.destroy(error)),
      ...each(HEADER_READERS, (name) => (capture, args) => {
        const { original } = capture;
        return call(original.headersSent ? original : capture.#writer.draft, name, args);
      }),
      ...each(HEADER_WRITERS, (name) =>
        Capture.#chained(
          (capture, args) => capture.#writer.isDropped || call(capture.#writer.draft, name, args),
        ),
      ),
      ...each(
        INFORMATIONAL_WRITERS,
        (name) => (capture, args) => capture.#isFinalSent || call(capture.original, name, args),
      ),
      ...each(SUBSCRIBERS, (name) => Capture.#chained((capture, args) => capture.#subscribe(name, args))),
      ...each(UNSUBSCRIBERS, (name) =>
        Capture.#chained((capture, args) => {
          if (capture.#drains) call(capture.#drains, name, args);
          call(capture.original, name, args);
        }),
      ),
    },
    getters: {
      headersSent: (capture) => capture.#writer.draft.headersSent || capture.original.headersSent,
      writableEnded: (capture) => capture.#writer.hasEnded || capture.original.writableEnded,
      writableNeedDrain: (capture) => capture.#writer.body?.needsDrain ?? false,
    },
  });
}

function each(names: string[], replace: (name: string) => Replacement): Record<string, Replacement> {
  return Object.fromEntries(names.map((name) => [name, replace(name)]));
}

function call(target: object, name: string, args: unknown[]): unknown {
  return ((target as Record<string, unknown>)[name] as Listener).apply(target, args);
}
