// `regenerate()` and `destroy()` both end an id, and a slower request must know which it was: after a logout it stays
// out, and after another login it goes on. So a regenerate records its new id under the old one, and then looks whether
// the old one is still there. A logout ends the old one, and then whatever is recorded under it. In whichever order the
// two reach the store, one of them sees the other.

import type { Backend } from './backend.js';
import { type Steps, waitFor } from './steps.js';

/** Bounds the walk. More regenerates than this within one request are not followed. */
const MAX_GENERATIONS = 8;

/** Whether a session is still there, or was regenerated and none of its successors has been ended. */
export function* livesOn(backend: Backend, id: string, except?: string, depth = 0): Steps<boolean> {
  if (yield* waitFor(backend.reread({ id, fields: {} }))) return true;
  const successors = (yield* waitFor(backend.successors(id))).filter((one) => one !== except);
  if (successors.length === 0 || depth === MAX_GENERATIONS) return false;
  for (const one of successors) if (!(yield* livesOn(backend, one, except, depth + 1))) return false;
  return true;
}

/** Ends a session, and those that it was regenerated to while the request ran. */
export function* endWithSuccessors(backend: Backend, id: string, depth = 0): Steps<void> {
  yield* waitFor(backend.end(id));
  if (depth === MAX_GENERATIONS) return;
  for (const one of yield* waitFor(backend.successors(id))) yield* endWithSuccessors(backend, one, depth + 1);
}
