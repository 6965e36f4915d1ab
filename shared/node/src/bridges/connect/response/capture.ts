import { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { BodyInit, HttpRequest, HttpResponse } from '@plyware/core';
import { callSafely, createResponse, errorResponse, exchangeOf } from '@plyware/core/kit';
import type { BodyRelay } from '../request/body-relay.js';
import { clearForAnswer, headersOf } from './head.js';
import { intercept } from './intercept.js';
import { Writer } from './writer.js';

type Listener = (...args: unknown[]) => void;
type Methods = Record<string, (...args: never[]) => unknown>;

const HEADER_READERS = ['getHeader', 'getHeaders', 'getHeaderNames', 'getRawHeaderNames', 'hasHeader'];
const HEADER_WRITERS = ['setHeader', 'setHeaders', 'appendHeader', 'removeHeader'];
const INTERIM_WRITERS = ['writeContinue', 'writeProcessing', 'writeEarlyHints'];
const SUBSCRIBERS = ['on', 'addListener', 'prependListener'];
const UNSUBSCRIBERS = ['off', 'removeListener'];

export const LINK: unique symbol = Symbol.for('plyware.link');

/** A message with what a bridge leaves on it for a `toConnect` further in. */
export type Linked = IncomingMessage & {
  originalUrl?: string;
  [LINK]?: { capture: Capture; relay: BodyRelay };
};

/** Turns what is written to a ServerResponse into a response, which nobody has sent yet. */
export class Capture {
  /** The response as it was before, for sending what the layers return. */
  readonly outside: ServerResponse;
  /** The error behind the answer that is being written, where the writer knows of one. */
  error: unknown;
  readonly #res: ServerResponse;
  readonly #writer: Writer;
  /** The app waits for the layers to read and the layers wait for the socket: each must hear only its own 'drain'. */
  readonly #drains = new EventEmitter();
  #request: HttpRequest | undefined;
  #result: HttpResponse | undefined;
  #resolve: ((response: HttpResponse) => void) | undefined;
  #isHandedOver = false;
  #hasClosed = false;

  /** @param onLetGo Hears that the app has ended its answer, or that the rest of it will be dropped. */
  constructor(res: ServerResponse, onLetGo?: (isDropped: boolean) => void) {
    this.#res = res;
    const writer = new Writer(res, {
      onAnswer: (body) => this.#answer(body),
      onDrain: () => this.#drains.emit('drain'),
      onLetGo: () => onLetGo?.(writer.isDropped),
    });
    this.#writer = writer;
    res.once('close', () => {
      this.#hasClosed = true;
    });
    this.outside = intercept(res, this.#methods(), {
      headersSent: () => writer.draft.headersSent || this.outside.headersSent,
      writableEnded: () => writer.hasEnded || this.outside.writableEnded,
      writableNeedDrain: () => writer.body?.needsDrain ?? false,
    });
  }

  /** Whether no answer has been begun, and one is still wanted. */
  get isOpen(): boolean {
    return !this.#result && !this.#writer.draft.headersSent;
  }

  /** Starts the app, and gives its answer: at once if it has answered by the time that `start` returns. */
  run(request: HttpRequest, start: () => unknown): HttpResponse | Promise<HttpResponse> {
    const { scope } = request;
    this.#request = request;
    // An app that sees its client gone may never answer, and the layers must not wait for it.
    scope.onAbort((reason) => this.#result || scope.isFinal || this.fail(reason));
    if (!this.#result) callSafely(start, (error) => this.fail(error));
    return (
      this.#result ??
      new Promise((resolve) => {
        this.#resolve = resolve;
      })
    );
  }

  /** Gives `run` this response in place of one that is written. */
  settle(response: HttpResponse): void {
    this.#result ??= response;
    this.#resolve?.(this.#result);
  }

  /** Ends the app's answer with an error: an error response if it has not begun, else a broken stream. */
  fail(error: unknown): void {
    const request = this.#request;
    if (request && this.#result) {
      // This reports the error only if it is an unexpected one.
      errorResponse(error, request);
    } else if (request) {
      this.settle(errorResponse(error, request));
    }
    this.#writer.drop(error instanceof Error ? error : undefined);
  }

  /** From now on, what the app writes goes nowhere. */
  drop(): void {
    this.#writer.drop();
  }

  /** A request body that fails is the answer, unless the app has given one. */
  failRead(error: Error): void {
    if (!this.#result && !this.#isHandedOver) this.fail(error);
  }

  /** What `res.destroy()` does. Once the app has ended its answer, that answer still goes out. */
  cut(error?: unknown): void {
    if (this.#writer.hasEnded || this.#writer.isDropped) return;
    this.fail(error ?? new Error('The app destroyed its response before it had ended it.'));
  }

  /** Calls `send` to write what the layers have returned to `outside`, which is what `res` shows from then on. */
  handOver(response: HttpResponse, send: () => void): void {
    const res = this.#res;
    const { draft, body, hasEnded } = this.#writer;
    const isFromApp = response.status === this.#result?.status && response.error === this.#result.error;
    const isWritten = isFromApp && draft.headersSent && response.status === draft.statusCode;
    if (!body && !hasEnded && !isWritten) this.#writer.drop();
    this.#isHandedOver = true;

    // An outer stack has answered already, and what is sent here goes nowhere.
    if (this.outside.headersSent) {
      send();
      return;
    }
    clearForAnswer(this.outside, response, isWritten);
    if (res.req.httpVersionMajor < 2) res.statusMessage = isWritten ? draft.statusMessage : '';
    Object.defineProperty(res, 'statusCode', { configurable: true, writable: true, value: response.status });
    send();
    // A logger reads the status when the response has finished, by when a late handler may have set another.
    const { statusCode } = res;
    Object.defineProperty(res, 'statusCode', { configurable: true, get: () => statusCode, set() {} });
  }

  #answer(body: BodyInit): void {
    const { draft } = this.#writer;
    try {
      const response = createResponse(draft.statusCode, headersOf(draft), body, undefined, this.error);
      if (this.#request && this.#writer.body) exchangeOf(this.#request).adopt(this.#writer.body);
      this.settle(response);
    } catch (error) {
      this.fail(error);
    }
  }

  #methods(): Methods {
    const res = this.#res;
    const writer = this.#writer;
    const chained =
      <Args extends unknown[]>(act: (...args: Args) => unknown) =>
      (...args: Args): ServerResponse => {
        act(...args);
        return res;
      };
    const writeHead = chained(writer.writeHead.bind(writer));

    return {
      writeHead,
      writeHeader: writeHead,
      _implicitHeader: () => writer.implyHead(),
      flushHeaders: () => writer.flushHeaders(),
      write: writer.write.bind(writer),
      end: chained(writer.end.bind(writer)),
      destroy: chained((error) => this.cut(error)),
      ...each(HEADER_READERS, (name, ...args) =>
        call(this.outside.headersSent ? this.outside : writer.draft, name, args),
      ),
      ...each(
        HEADER_WRITERS,
        chained((name, ...args) => writer.isDropped || call(writer.draft, name, args)),
      ),
      ...each(INTERIM_WRITERS, (name, ...args) => this.#isHandedOver || call(this.outside, name, args)),
      ...each(
        SUBSCRIBERS,
        chained((name, event, listener) => this.#subscribe(name, event, listener as Listener)),
      ),
      ...each(
        UNSUBSCRIBERS,
        chained((name, ...args) => [this.#drains, this.outside].map((emitter) => call(emitter, name, args))),
      ),
    };
  }

  #subscribe(name: string, event: unknown, listener: Listener): void {
    // A handler that starts a live stream after its timeout would wait for ever for the 'close' that stops it.
    const isLate = event === 'close' && this.#hasClosed && this.#writer.isDropped;
    if (isLate) process.nextTick(() => listener.call(this.#res));
    else call(event === 'drain' ? this.#drains : this.outside, name, [event, listener]);
  }
}

function each(names: string[], method: (name: string, ...args: unknown[]) => unknown): Methods {
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => method(name, ...args)]));
}

function call(target: object, name: string, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(target, name), target, args);
}
