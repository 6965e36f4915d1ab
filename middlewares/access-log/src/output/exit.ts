// Node writes to files and pipes in the background, and process.exit() discards what is still pending.
// This file runs tasks at exit, and writes those pending bytes synchronously to the file descriptor.
import { openSync, WriteStream, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { Writable } from 'node:stream';
import { callSafely } from '@plyware/core/kit';

/** How long an exiting process waits for the reader of a full pipe, and how often it tries again. */
const EXIT_WAIT_MS = 5_000;
const EXIT_RETRY_MS = 2;
/** The time that an exiting process gives the thread pool to finish a file's open or write. */
const EXIT_FILE_WAIT_MS = 50;

/** A write to a pipe whose callback has not fired. `end` is the pipe's `bytesWritten` after it. */
export interface PipeWrite {
  readonly text: string;
  readonly end: number;
}

type Pipe = Socket & { fd: number; _handle?: { bytesWritten?: number; writeQueueSize?: number } };
type File = WriteStream & {
  fd: number | null;
  start?: number;
  writableBuffer: { chunk: Uint8Array }[];
};

/** Logs may share a file, whose buffer must be written only once. */
const flushedFiles = new WeakSet<File>();

// One listener serves every log, and a log is in the set only while it has unwritten lines or unreported drops.
const tasks = new Set<() => void>();
let isListening = false;

/** Runs a task when the process exits. A task that another adds at that time runs too. */
export function atExit(task: () => void): void {
  tasks.add(task);
  if (isListening) return;
  isListening = true;
  process.on('exit', runExitTasks);
}

export function runExitTasks(): void {
  for (const due of tasks) callSafely(due);
}

export function cancelAtExit(task: () => void): void {
  tasks.delete(task);
}

/** Whether the stream is stdout or stderr on a pipe or a terminal. */
export function isPipe(stream: object): stream is Pipe {
  return stream instanceof Socket && typeof (stream as Pipe).fd === 'number';
}

/** Whether lines that still wait for this stream can be written while the process exits. */
export function isSavedAtExit(stream: object): boolean {
  const { fd } = stream as { fd?: unknown };
  return stream instanceof WriteStream || (stream instanceof Writable && (fd === 1 || fd === 2));
}

/** Synchronously writes the stream's buffer, and then `rest`. False if the stream has no file descriptor to use. */
export function flushSync(
  stream: object,
  unconfirmed: readonly PipeWrite[],
  rest: string,
  drop: (count: number, error: unknown) => void,
): boolean {
  if (isPipe(stream)) {
    writeAll(() => stream.fd, [...unsentTo(stream, unconfirmed), Buffer.from(rest)], drop);
  } else if (stream instanceof WriteStream && !stream.destroyed) {
    const file = stream as File;
    // A pending write should complete first, and a pending open could truncate the file.
    if (file.pending || file.writableLength > 0) sleep(EXIT_FILE_WAIT_MS);
    const held = flushedFiles.has(file) ? [] : file.writableBuffer.map(({ chunk }) => chunk);
    flushedFiles.add(file);
    writeAll(() => descriptorOf(file), [...held, Buffer.from(rest)], drop);
  } else {
    return false;
  }
  return true;
}

function unsentTo(pipe: Pipe, unconfirmed: readonly PipeWrite[]): Uint8Array[] {
  // Only the handle knows how much of a write has gone. Without it, lines are repeated rather than lost.
  const sent = (pipe._handle?.bytesWritten ?? 0) - (pipe._handle?.writeQueueSize ?? 0);
  return unconfirmed
    .filter(({ end }) => end > sent)
    .flatMap(({ text, end }, index) => {
      const bytes = Buffer.from(text);
      const start = end - bytes.length;
      // Someone else's output was cut short before ours, perhaps in the middle of a line.
      const separator = index === 0 && start > sent ? '\n' : '';
      return [Buffer.from(separator), bytes.subarray(Math.max(0, sent - start))];
    });
}

function descriptorOf(file: File): number {
  // With `start` the stream keeps its own position, and the descriptor's is still at 0.
  const isUsable = file.fd !== null && (file.start === undefined || !file.path);
  return isUsable ? (file.fd as number) : openSync(file.path, 'a');
}

function writeAll(
  open: () => number,
  chunks: readonly Uint8Array[],
  drop: (count: number, error: unknown) => void,
): void {
  const deadline = performance.now() + EXIT_WAIT_MS;
  let left = Buffer.concat(chunks);
  let fd: number | undefined;
  while (left.length > 0) {
    try {
      fd ??= open();
      left = left.subarray(writeSync(fd, left));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN' || performance.now() > deadline) {
        drop(left.toString('latin1').split('\n').length - 1, error);
        return;
      }
      sleep(EXIT_RETRY_MS);
    }
  }
}

function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
