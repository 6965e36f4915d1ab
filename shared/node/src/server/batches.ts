import { AsyncResource } from 'node:async_hooks';
import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers';

/** Once requests have been started for this long, the answers that are ready go out before more are started. */
const SLICE_MS = 1;

/** A group this large starts at once. A larger one would outgrow the caches and outlive the young heap. */
const MAX_GROUP = 32;

/** Work that keeps the AsyncLocalStorage context in which it was made. */
class Task extends AsyncResource {
  declare readonly work: () => void;

  constructor(work: () => void) {
    super('PLYWARE');
    this.work = work;
  }
}

/**
 * Groups the work of one turn of the event loop: Node parses all that has arrived, then the stack runs for all of it,
 * then all answers are written. Taking each request through all three in turn makes the kernel, Node and the stack
 * push each other out of the processor's caches, which costs several times what the layers themselves do.
 * Nothing waits for a group to fill.
 */
export class Batches {
  #starts: Task[] = [];
  #started = 0;
  #writes: Task[] = [];
  #steps = 0;

  start(work: () => void): void {
    // A step for each request, in case each uses up a slice, and one more to write the last answers.
    const waiting = this.#starts.push(new Task(work)) - this.#started;
    while (this.#steps <= waiting) this.#schedule();
    if (waiting >= MAX_GROUP) this.#run();
  }

  write(work: () => void): void {
    this.#writes.push(new Task(work));
    if (this.#steps === 0) this.#schedule();
  }

  #schedule(): void {
    this.#steps++;
    setImmediate(this.#step);
  }

  // Node runs promise callbacks between two steps, so an async handler that waits for nothing is written by the next.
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
