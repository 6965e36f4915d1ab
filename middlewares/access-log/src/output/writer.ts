import { EventEmitter } from 'node:events';
import { WriteStream } from 'node:fs';
import { Writable } from 'node:stream';
import type { Clock } from '@plyware/core';
import { isPromise } from '@plyware/core/kit';
import type { Drop } from './drops.js';
import { atExit, cancelAtExit, flushSync, isPipe, isSavedAtExit, type PipeWrite } from './exit.js';
import { cancelFlushOnSignal, flushOnSignal } from './signals.js';

/** A Node stream, which is given batches of lines, or any object with `write`, which is given one line at a time. */
export interface LogStream {
  write(text: string): unknown;
}

export interface WriterSettings {
  readonly maxLength: number;
  /** The least time between two batches. After a pause that long, a line goes out when the event loop's turn ends. */
  readonly flushMs: number;
  readonly clock: Clock;
  readonly drop: Drop;
}

/** A batch goes out early once it has this many characters. */
const BATCH_LENGTH = 64 * 1024;

const STALLED = new Error('The stream is not taking lines as fast as they come.');
const CLOSED = new Error('The stream has been closed.');

/** Writes lines to a stream, buffers a bounded amount under backpressure, and counts the lines that are dropped. */
export class LineWriter {
  readonly #stream: LogStream;
  /** The stream again, if it takes batches. */
  readonly #batched: Writable | undefined;
  readonly #maxLength: number;
  readonly #flushMs: number;
  readonly #clock: Clock;
  readonly #drop: Drop;
  readonly #unconfirmed: PipeWrite[] = [];
  #lines: string[] = [];
  #length = 0;
  #pendingWrites = 0;
  #sentAt = Number.NEGATIVE_INFINITY;
  #isScheduled = false;
  #isWaiting = false;

  constructor(stream: LogStream, { maxLength, flushMs, clock, drop }: WriterSettings) {
    this.#stream = stream;
    this.#batched = stream instanceof Writable && !stream.writableObjectMode ? stream : undefined;
    this.#maxLength = maxLength;
    this.#flushMs = isSavedAtExit(stream) && !Object(stream).isTTY ? flushMs : 0;
    this.#clock = clock;
    this.#drop = drop;
    if (this.#flushMs > 0 && stream instanceof WriteStream) flushBeforeEnd(stream, this);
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
      const waitMs = this.#flushMs && this.#sentAt + this.#flushMs - this.#clock.now();
      if (waitMs > 0 && flushOnSignal(this.#sendScheduled)) this.#clock.after(waitMs, this.#sendScheduled);
      else setImmediate(this.#sendScheduled);
    }
  }

  /** Writes the batch now, even under backpressure, so that ending the stream next loses nothing. */
  flush(): void {
    if (this.#batched && this.#batched.writableLength < this.#maxLength) this.#writeBatch(this.#batched);
    else this.#send();
  }

  readonly #sendScheduled = (): void => {
    cancelFlushOnSignal(this.#sendScheduled);
    this.#sentAt = this.#clock.now();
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

const writersByFile = new WeakMap<WriteStream, LineWriter[]>();

/** A program may end its file, to rotate it or to shut down, while lines wait. No event comes before that. */
function flushBeforeEnd(file: WriteStream, writer: LineWriter): void {
  const known = writersByFile.get(file);
  if (known) {
    known.push(writer);
    return;
  }
  const writers = [writer];
  const { end } = file;
  writersByFile.set(file, writers);
  file.end = (...args: unknown[]) => {
    for (const one of writers) one.flush();
    return Reflect.apply(end, file, args);
  };
}

function ignore(): void {}
