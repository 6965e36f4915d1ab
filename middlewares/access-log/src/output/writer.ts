import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import { isPromise } from '@plyware/core/kit';
import type { Drop } from './drops.js';
import { atExit, cancelAtExit, flushSync, isPipe, type PipeWrite } from './exit.js';

/** A Node stream, which is given batches of lines, or any object with `write`, which is given one line at a time. */
export interface LogStream {
  write(text: string): unknown;
}

/** A batch goes out when the event loop's turn ends, or as soon as it has this many characters. */
const BATCH_LENGTH = 64 * 1024;

const STALLED = new Error('The stream is not taking lines as fast as they come.');
const CLOSED = new Error('The stream has been closed.');

/** Writes lines to a stream, buffers a bounded amount under backpressure, and counts the lines that are dropped. */
export class LineWriter {
  readonly #stream: LogStream;
  /** The stream again, if it takes batches. */
  readonly #batched: Writable | undefined;
  readonly #maxLength: number;
  readonly #drop: Drop;
  readonly #unconfirmed: PipeWrite[] = [];
  #lines: string[] = [];
  #length = 0;
  #pendingWrites = 0;
  #isScheduled = false;
  #isWaiting = false;

  constructor(stream: LogStream, maxLength: number, drop: Drop) {
    this.#stream = stream;
    this.#batched = stream instanceof Writable && !stream.writableObjectMode ? stream : undefined;
    this.#maxLength = maxLength;
    this.#drop = drop;
    // Without a listener, an error such as EPIPE would crash the process. `onDrop` reports it with the lost lines.
    if (stream instanceof EventEmitter && !stream.listeners('error').includes(ignore))
      stream.on('error', ignore);
  }

  add(line: string): void {
    if (this.#length + line.length > this.#maxLength) this.#send();
    if (this.#length + line.length > this.#maxLength && this.#isStalled()) {
      this.#drop(1, STALLED);
      return;
    }
    if (this.#lines.length === 0) atExit(this.#exit);
    this.#lines.push(line);
    this.#length += line.length;

    if (!this.#batched || this.#length >= BATCH_LENGTH) {
      this.#send();
    } else if (!this.#isScheduled) {
      this.#isScheduled = true;
      setImmediate(this.#endOfTurn);
    }
  }

  /** Writes the batch now, even under backpressure, so that ending the stream next loses nothing. */
  flush(): void {
    if (this.#batched && this.#batched.writableLength < this.#maxLength) this.#writeBatch(this.#batched);
    else this.#send();
  }

  readonly #endOfTurn = (): void => {
    this.#isScheduled = false;
    this.#send();
  };

  readonly #resume = (): void => {
    this.#isWaiting = false;
    this.#send();
  };

  readonly #exit = (): void => {
    if (this.#batched && flushSync(this.#batched, this.#unconfirmed, this.#lines.join(''), this.#drop))
      return;
    this.#send();
    if (this.#lines.length > 0) this.#drop(this.#lines.length, STALLED);
  };

  #isStalled(): boolean {
    return this.#batched ? this.#batched.writableNeedDrain : this.#isWaiting;
  }

  #send(): void {
    const stream = this.#batched;
    if (!stream) {
      while (this.#lines.length > 0 && !this.#isWaiting) this.#writeLine();
    } else if (!stream.writableNeedDrain) {
      this.#writeBatch(stream);
    } else if (!this.#isWaiting && this.#lines.length > 0) {
      this.#awaitDrain(stream);
    }
    this.#cancelExitIfIdle();
  }

  #cancelExitIfIdle(): void {
    if (this.#lines.length === 0 && this.#pendingWrites === 0) cancelAtExit(this.#exit);
  }

  #writeBatch(stream: Writable): void {
    const count = this.#lines.length;
    if (count === 0) return;
    const text = this.#lines.join('');
    this.#lines = [];
    this.#length = 0;
    // A write after the end would destroy the stream, and with it the lines that it still holds.
    if (stream.writableEnded || stream.destroyed || stream.errored) {
      this.#drop(count, stream.errored ?? CLOSED);
      return;
    }

    let held: PipeWrite | undefined;
    const confirm = (error?: unknown): void => {
      this.#pendingWrites--;
      if (held) this.#unconfirmed.shift();
      if (error) this.#drop(count, error);
      this.#cancelExitIfIdle();
    };
    this.#pendingWrites++;
    try {
      stream.write(text, confirm);
    } catch (error) {
      confirm(error);
      return;
    }
    if (stream.writableLength > 0 && isPipe(stream)) {
      held = { text, end: stream.bytesWritten };
      this.#unconfirmed.push(held);
    }
  }

  #writeLine(): void {
    const stream = this.#stream;
    const line = this.#lines.shift() as string;
    this.#length -= line.length;
    try {
      if (stream instanceof Writable && !stream.writable) throw stream.errored ?? CLOSED;
      const result = stream.write(line);
      if (isPromise(result)) {
        this.#isWaiting = true;
        result.then(undefined, (error) => this.#drop(1, error)).then(this.#resume);
      } else if (result === false && stream instanceof EventEmitter) {
        this.#awaitDrain(stream);
      }
    } catch (error) {
      this.#drop(1, error);
    }
  }

  #awaitDrain(stream: EventEmitter): void {
    const wake = (): void => {
      stream.off('drain', wake).off('close', wake).off('error', wake);
      this.#resume();
    };
    this.#isWaiting = true;
    stream.on('drain', wake).on('close', wake).on('error', wake);
  }
}

function ignore(): void {}
