import { Readable } from 'node:stream';
import { CODES } from '../../contracts/codes.js';
import { HttpError } from '../http-error.js';
import { type BodyInit, toReadable } from './streams.js';

/** Is called with each chunk of a body, and `null` at its end, perhaps more than once. It must not throw. */
export type BodyWatcher = (chunk: Buffer | null) => void;

/**
 * A body that is read on demand. What `bytes()` has read is kept, so every later reader starts from the first byte.
 * @internal
 */
export class BodySource {
  /** How many bytes have been read from the input. */
  receivedBytes = 0;
  readonly #open: () => Readable;
  readonly #isComplete: (() => boolean) | undefined;
  readonly #hasArrived: ((bytes: number) => boolean) | undefined;
  #input: Readable | undefined;
  #chunks: Buffer[] = [];
  #length = 0;
  #hasEnded = false;
  #isStreamed = false;
  #isClosed = false;
  /** The last call of `bytes()`, which the next reader waits for. */
  #turn: Promise<unknown> | undefined;
  #wake: (() => void) | undefined;
  #watchers: BodyWatcher[] | undefined;
  #waitWatchers: ((isWaiting: boolean) => void)[] | undefined;
  #failure: Error | undefined;

  /**
   * @param open Called at the first read. Its stream is never destroyed from here, since that would take the
   *   connection with it and leave no way to answer.
   * @param isComplete For an input that ends quietly even when it was cut short.
   * @param hasArrived Whether this many bytes are the whole body, which spares the wait for its 'end'.
   */
  constructor(open: () => Readable, isComplete?: () => boolean, hasArrived?: (bytes: number) => boolean) {
    this.#hasArrived = hasArrived;
    this.#open = open;
    this.#isComplete = isComplete;
  }

  /** A body from text, bytes or a stream. `owner` is given the stream, to release it in the end. */
  static of(body: NonNullable<BodyInit>, owner?: { adopt(stream: Readable): void }): BodySource {
    if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
      const input = toReadable(body);
      owner?.adopt(input);
      return new BodySource(() => input);
    }
    const source = new BodySource(() => Readable.from([]));
    source.#keep(toBuffer(body));
    source.#hasEnded = true;
    return source;
  }

  /** The length, once the whole body is in memory. */
  get size(): number | undefined {
    return this.#hasEnded ? this.#length : undefined;
  }

  /** The whole body, or a 413 with nothing lost: a reader with a higher limit can still have it all. */
  bytes(maxBytes: number, declaredBytes?: number): Promise<Buffer> {
    if (declaredBytes !== undefined && declaredBytes > maxBytes) return Promise.reject(tooLarge(maxBytes));
    const read = (): Promise<Buffer> => this.#readAll(maxBytes);
    const result = this.#turn ? this.#turn.then(read, read) : read();
    this.#turn = result;
    return result;
  }

  /** A stream of what has been kept and then the rest, which is not kept. */
  stream(): Readable {
    return toReadable(this.#replay());
  }

  /** Whether someone counts on the body being read through this source. */
  get isWatched(): boolean {
    return this.#watchers !== undefined;
  }

  /** Calls the watcher with the buffered chunks, and then with each that is read. It reads nothing itself. */
  watch(watcher: BodyWatcher): void {
    for (const chunk of this.#chunks) watcher(chunk);
    if (this.#hasEnded) watcher(null);
    else this.#watchers = [...(this.#watchers ?? []), watcher];
  }

  /** Calls back with true when a reader starts to wait for the input, and with false when that wait ends. */
  watchWaits(watcher: (isWaiting: boolean) => void): void {
    this.#waitWatchers = [...(this.#waitWatchers ?? []), watcher];
  }

  /** Fails the read that is waiting, and every later read of the input. */
  fail(error: Error): void {
    this.#failure ??= error;
    this.#wake?.();
  }

  /** For adapters: lets a running `bytes()` end, fails every later read of the input, and then calls back. */
  close(then: () => void): void {
    const close = (): void => {
      this.#isClosed = true;
      this.#wake?.();
      then();
    };
    if (this.#turn) this.#turn.then(close, close);
    else close();
  }

  async #readAll(maxBytes: number): Promise<Buffer> {
    while (!this.#hasEnded && this.#length <= maxBytes) {
      if (this.#isStreamed) throw alreadyStreamed();
      const chunk = await this.#pull();
      if (chunk) this.#keep(chunk);
      else this.#hasEnded = true;
    }
    if (this.#length > maxBytes) throw tooLarge(maxBytes);
    if (this.#chunks.length !== 1) this.#chunks = [Buffer.concat(this.#chunks, this.#length)];
    return this.#chunks[0] as Buffer;
  }

  async *#replay(): AsyncGenerator<Buffer> {
    for (let turn: unknown; turn !== this.#turn; ) {
      turn = this.#turn;
      await this.#turn?.catch(() => {});
    }
    if (this.#isStreamed) throw alreadyStreamed();
    this.#isStreamed = !this.#hasEnded;
    yield* this.#chunks.filter((chunk) => chunk.length > 0);
    if (this.#hasEnded) return;
    for (let chunk = await this.#pull(); chunk; chunk = await this.#pull()) yield chunk;
  }

  #keep(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#length += chunk.length;
  }

  async #pull(): Promise<Buffer | null> {
    for (;;) {
      if (this.#failure) throw this.#failure;
      if (this.#isClosed) throw incomplete('The body was not read before the response ended.');
      this.#input ??= this.#open();
      const input = this.#input;
      const chunk = input.destroyed && !input.readableEnded ? null : input.read();
      if (chunk !== null) return this.#show(toBuffer(chunk));
      if (input.readableEnded && this.#isComplete?.() !== false) return this.#show(null);
      if (input.readableEnded || input.destroyed) throw failureOf(input);
      if (this.#hasArrived?.(this.receivedBytes)) return this.#show(null);
      if (this.#waitWatchers) for (const watcher of this.#waitWatchers) watcher(true);
      await this.#nextEvent(input);
      if (this.#waitWatchers) for (const watcher of this.#waitWatchers) watcher(false);
    }
  }

  #show(chunk: Buffer | null): Buffer | null {
    if (chunk) this.receivedBytes += chunk.length;
    if (this.#watchers) for (const watcher of this.#watchers) watcher(chunk);
    return chunk;
  }

  #nextEvent(input: Readable): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        input.off('readable', wake).off('end', wake).off('close', wake).off('error', wake);
        resolve();
      };
      this.#wake = wake;
      input.on('readable', wake).on('end', wake).on('close', wake).on('error', wake);
    });
  }
}

export function toBuffer(chunk: string | Uint8Array): Buffer {
  if (Buffer.isBuffer(chunk)) return chunk;
  return typeof chunk === 'string'
    ? Buffer.from(chunk)
    : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

function failureOf(input: Readable): Error {
  const error: NodeJS.ErrnoException | null = input.errored;
  return error && error.code !== 'ECONNRESET'
    ? error
    : incomplete('The body ended before all of it had arrived.');
}

function incomplete(detail: string): HttpError {
  return new HttpError(400, detail, { code: CODES.bodyIncomplete });
}

/** @internal The 413 for a body over its limit. */
export function tooLarge(maxBytes: number): HttpError {
  return new HttpError(413, `The body is larger than the limit of ${maxBytes} bytes.`, {
    code: CODES.bodyTooLarge,
  });
}

function alreadyStreamed(): Error {
  return new Error(
    'The body has been read as a stream and is gone. To read it twice, call request.bytes() first.',
  );
}
