import { Readable } from 'node:stream';

export type WriteCallback = (error?: Error | null) => void;

/** The chunks of an app's `res.write()` calls, as a readable stream with backpressure. */
export class WrittenBody extends Readable {
  needsDrain = false;
  readonly #onDrain: () => void;
  #waiting: WriteCallback[] = [];

  constructor(onDrain: () => void) {
    super();
    this.#onDrain = onDrain;
    // It can fail before it has a reader, who then finds the error in `errored`.
    this.on('error', () => {});
  }

  /** Takes a chunk, and tells whether there is room for more. */
  accept(chunk: Buffer, callback: WriteCallback | undefined): boolean {
    if (chunk.length > 0 && !this.push(chunk)) this.needsDrain = true;
    if (callback && this.needsDrain) this.#waiting.push(callback);
    else if (callback) process.nextTick(callback);
    return !this.needsDrain;
  }

  /** Ends the body. Node does not call `_read` after this, so the pending write callbacks are called here. */
  complete(): void {
    this.push(null);
    this.#release();
  }

  override _read(): void {
    if (!this.needsDrain) return;
    this.#release();
    process.nextTick(this.#onDrain);
  }

  override _destroy(error: Error | null, done: WriteCallback): void {
    this.#release(error ?? writeError('ERR_STREAM_DESTROYED'));
    done(error);
  }

  #release(error?: Error): void {
    this.needsDrain = false;
    for (const callback of this.#waiting.splice(0)) process.nextTick(callback, error);
  }
}

const MESSAGES = {
  ERR_STREAM_DESTROYED: 'The write was dropped: the request has timed out, been answered or lost its client.',
  ERR_STREAM_WRITE_AFTER_END: 'write after end',
};

/** The error for a discarded write, with the code that Node would give it. */
export function writeError(code: keyof typeof MESSAGES): Error {
  return Object.assign(new Error(MESSAGES[code]), { code });
}
