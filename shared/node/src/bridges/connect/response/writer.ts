import type { ServerResponse } from 'node:http';
import type { BodyInit } from '@plyware/core';
import { type GivenHeaders, setGivenHeaders } from './head.js';
import { type WriteCallback, WrittenBody, writeError } from './written-body.js';

export interface WriterEvents {
  /** Is called when the app starts its response. It may drop the response. */
  onHead(): void;
  /** Is called at the point where Node would send the response headers. */
  onResponse(body: BodyInit): void;
  onDrain(): void;
  /** Is called when the app has ended its response, or the response has been dropped. */
  onDone(): void;
}

/** Takes the place of the socket behind `writeHead`, `write` and `end`, and keeps Node's rules for them. */
export class Writer {
  readonly draft: ServerResponse;
  body: WrittenBody | undefined;
  hasEnded = false;
  isDropped = false;
  readonly #res: ServerResponse;
  readonly #events: WriterEvents;
  #hasResponded = false;
  #dropsAfterEnd = false;

  constructor(res: ServerResponse, draft: ServerResponse, events: WriterEvents) {
    this.draft = draft;
    this.#res = res;
    this.#events = events;
  }

  writeHead(status: number, reason?: string | GivenHeaders, headers?: GivenHeaders): void {
    if (!this.isDropped && !this.draft.headersSent) this.#events.onHead();
    if (this.isDropped) return;
    const { draft } = this;
    const res = this.#res;
    const hasReasons = res.req.httpVersionMajor < 2;
    setGivenHeaders(draft, typeof reason === 'string' ? headers : (headers ?? reason));
    draft.writeHead(status, typeof reason === 'string' ? reason : hasReasons ? res.statusMessage : undefined);
    res.statusCode = draft.statusCode;
    if (hasReasons) res.statusMessage = draft.statusMessage;
  }

  /** Goes through `res`, so that later middleware's wrappers of `writeHead` run. */
  implicitHeader(): void {
    if (!this.draft.headersSent && !this.isDropped) this.#res.writeHead(this.#res.statusCode);
  }

  flushHeaders(): void {
    this.implicitHeader();
    if (this.#hasResponded || this.isDropped) return;
    if (this.#allowsBody()) {
      this.body = new WrittenBody(this.#events.onDrain).once('close', () => this.drop());
    }
    this.#respond(this.body ?? null);
  }

  write(chunk: unknown, encoding?: BufferEncoding | WriteCallback, callback?: WriteCallback): boolean {
    if (typeof encoding === 'function') return this.write(chunk, undefined, encoding);
    if (this.#rejectsWrite(callback)) return false;
    const bytes = this.#copy(chunk, encoding);
    this.implicitHeader();
    if (this.#allowsBody()) this.flushHeaders();
    if (this.body) return this.body.accept(bytes, callback);
    if (callback) process.nextTick(callback);
    return true;
  }

  end(chunk?: unknown, encoding?: BufferEncoding | WriteCallback, callback?: WriteCallback): void {
    if (typeof chunk === 'function') this.#end(undefined, undefined, chunk as WriteCallback);
    else if (typeof encoding === 'function') this.#end(chunk, undefined, encoding);
    else this.#end(chunk, encoding, callback);
  }

  /** Discards the app's later writes. A response that has ended is left alone. */
  drop(error?: Error): void {
    if (this.hasEnded || this.isDropped) return;
    this.isDropped = true;
    this.body?.destroy(error);
    this.#events.onDone();
  }

  dropAfterEnd(): void {
    this.#dropsAfterEnd = true;
  }

  #end(chunk: unknown, encoding: BufferEncoding | undefined, callback: WriteCallback | undefined): void {
    if (this.hasEnded && chunk && this.#rejectsWrite(callback)) return;
    if (this.hasEnded || this.isDropped) {
      this.hasEnded = true;
      if (callback) process.nextTick(callback);
      return;
    }
    const bytes = chunk ? this.#copy(chunk, encoding) : null;
    this.implicitHeader();
    // Trailers need a body of undeclared length.
    if (this.draft.hasHeader('trailer')) this.flushHeaders();
    if (callback) this.#res.once('finish', callback);
    this.hasEnded = true;
    if (!this.isDropped) this.#events.onDone();
    if (bytes) this.body?.accept(bytes, undefined);
    this.body?.complete();
    if (!this.#hasResponded && !this.isDropped) this.#respond(bytes);
    this.isDropped ||= this.#dropsAfterEnd;
  }

  #respond(body: BodyInit): void {
    this.#hasResponded = true;
    this.#events.onResponse(body);
  }

  #rejectsWrite(callback: WriteCallback | undefined): boolean {
    if (!this.hasEnded && !this.isDropped) return false;
    const code = this.isDropped ? 'ERR_STREAM_DESTROYED' : 'ERR_STREAM_WRITE_AFTER_END';
    if (callback) process.nextTick(callback, writeError(code));
    return true;
  }

  #allowsBody(): boolean {
    const status = this.draft.statusCode;
    return this.#res.req.method !== 'HEAD' && status !== 204 && status !== 304;
  }

  /** An app may reuse its buffer once it has been called back, while a layer may keep a chunk for longer. */
  #copy(chunk: unknown, encoding: BufferEncoding | undefined): Buffer {
    if (typeof chunk === 'string') return Buffer.from(chunk, encoding);
    // For anything but bytes, this throws Node's own error.
    if (!(chunk instanceof Uint8Array)) this.draft.write(chunk);
    return Buffer.from(chunk as Uint8Array);
  }
}
