// `async` and `await` for a store that may be synchronous: the result is a promise only if one of its calls gave one.
import { isPromise } from '@plyware/core/kit';
import type { Awaitable } from '../stores/store.js';

export type Steps<Result> = Generator<unknown, Result, unknown>;

/** `yield* waitFor(x)` stands for `await x`. */
export function* waitFor<Value>(value: Awaitable<Value>): Steps<Value> {
  return (yield value) as Value;
}

/** A failed call ends the steps, with no chance for them to catch it. */
export function runSteps<Result>(steps: Steps<Result>, input?: unknown): Awaitable<Result> {
  let step = steps.next(input);
  while (!step.done && !isPromise(step.value)) step = steps.next(step.value);
  return step.done ? step.value : Promise.resolve(step.value).then((value) => runSteps(steps, value));
}
