import type { AbortScope } from '@plyware/core';
import { MAX_RUNNING_JOBS, MAX_WAITING_LENGTH } from './tuning.js';

// One queue for all layers, since the process has one thread pool.
const waiting = new Set<() => void>();
let waitingLength = 0;
let running = 0;

/** Runs a job when its turn comes. Undefined if the queue is full, or if the request is aborted first. */
export async function inTurn<Result>(
  length: number,
  scope: AbortScope,
  job: () => Promise<Result>,
): Promise<Result | undefined> {
  if (scope.aborted) return undefined;
  if (running < MAX_RUNNING_JOBS) running++;
  else if (waitingLength + length > MAX_WAITING_LENGTH || !(await wait(length, scope))) return undefined;

  try {
    return await job();
  } finally {
    const [start] = waiting;
    if (start) start();
    else running--;
  }
}

/** True once a job that ends has handed over its place. */
function wait(length: number, scope: AbortScope): Promise<boolean> {
  return new Promise((resolve) => {
    function leave(hasTurn: boolean): void {
      waiting.delete(start);
      waitingLength -= length;
      stopListening();
      resolve(hasTurn);
    }
    const start = (): void => leave(true);
    const stopListening = scope.onAbort(() => leave(false));
    waiting.add(start);
    waitingLength += length;
  });
}
