import { AsyncResource } from 'node:async_hooks';
import type { Socket } from 'node:net';
import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers';

/** After starting requests for this long, the server writes the finished responses before it starts more. */
const SLICE_MS = 1;

/** A batch this large starts at once. A larger one would not fit the CPU caches, and would survive young-generation GC. */
const MAX_BATCH = 32;

/** Work that keeps the AsyncLocalStorage context in which it was made. */
class Task extends AsyncResource {
  declare readonly work: () => void;

  constructor(work: () => void) {
    super('PLYWARE');
    this.work = work;
  }
}

/**
 * Batches the work of one turn of the event loop: Node parses all that has arrived, then the stack runs for all of it,
 * then all responses are written. Taking each request through all three in turn makes the kernel, Node and the stack
 * push each other out of the processor's caches, which costs several times what the layers themselves do.
 * Nothing waits for a batch to fill, and a request that finds no queue is not batched at all.
 */
export class Batches {
  #starts: Task[] = [];
  #started = 0;
  #writes: Task[] = [];
  #steps = 0;
  #hasQueue = false;
  #lastIdleTime = 0;
  #lastSocket: Socket | null = null;

  /** Whether requests are queueing, so that work should go through `start` and `write`. */
  get isBusy(): boolean {
    return this.#hasQueue || this.#steps > 0;
  }

  /**
   * Notes a request. It had to queue if the event loop has not slept since the one before, unless that one came on the
   * same HTTP/1 connection and is answered.
   * @param socket The response's. It is null behind an unanswered request, and differs for each HTTP/2 stream.
   */
  arrive(socket: Socket | null): void {
    if (socket !== null && socket === this.#lastSocket) {
      this.#hasQueue = false;
      return;
    }
    const { idleTime } = performance.nodeTiming ?? {};
    this.#hasQueue = idleTime === this.#lastIdleTime;
    this.#lastIdleTime = idleTime;
    this.#lastSocket = socket;
  }

  start(work: () => void): void {
    // One setImmediate for each request, in case each uses up SLICE_MS, and one more to write the last responses.
    const waiting = this.#starts.push(new Task(work)) - this.#started;
    while (this.#steps <= waiting) this.#schedule();
    if (waiting >= MAX_BATCH) this.#run();
  }

  write(work: () => void): void {
    this.#writes.push(new Task(work));
    if (this.#steps === 0) this.#schedule();
  }

  #schedule(): void {
    this.#steps++;
    setImmediate(this.#step);
  }

  // Microtasks run between two steps, so the next step writes the response of an async handler that does no I/O.
  readonly #step = (): void => {
    this.#steps--;
    this.#run();
  };

  #run(): void {
    if (this.#writes.length > 0) {
      const writes = this.#writes;
      this.#writes = [];
      for (const task of writes) task.runInAsyncScope(task.work);
    }
    if (this.#starts.length === 0) return;

    const deadline = performance.now() + SLICE_MS;
    do {
      const task = this.#starts[this.#started++] as Task;
      task.runInAsyncScope(task.work);
    } while (this.#started < this.#starts.length && performance.now() < deadline);
    if (this.#started < this.#starts.length) return;
    this.#starts = [];
    this.#started = 0;
  }
}
