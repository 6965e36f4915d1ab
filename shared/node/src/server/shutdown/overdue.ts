import { Readable } from 'node:stream';
import { abortReason, errorResponse, exchangeOf, mayHaveStored } from '@plyware/core/kit';
import { cut, writeResponse } from '../../messages/outgoing.js';
import type { Run } from '../connections/active-requests.js';

/** What an overdue request gets for each step that is left: to roll back, to send its answer, to be logged. */
const WRAP_UP_MS = 1000;

type Stage = 'committing' | 'working' | 'queued' | 'sending' | 'finishing';

/** Makes the function that is called, again and again, with each request that has outlasted the grace period. */
export function createHurry(commitGraceMs: number): (run: Run, now: number) => void {
  const progress = new WeakMap<Run, { stage: Stage; since: number }>();

  function cutOff({ request, res }: Run): void {
    exchangeOf(request).abort(abortReason.shutdown());
    cut(request, res);
  }

  function answerWith(error: Error, { request, res }: Run): void {
    writeResponse(request, errorResponse(error, request), res);
  }

  function giveUp(run: Run, stage: Stage): void {
    if (stage === 'working') answerWith(abortReason.shutdown(), run);
    else if (stage === 'committing') answerWith(unknownOutcome(commitGraceMs), run);
    else if (stage === 'sending') cutOff(run);
    else if (stage === 'finishing') run.settle();
    // One that is queued behind another on its connection moves on, or ends, with that one.
  }

  return function hurry(run, now) {
    const last = progress.get(run);
    if (!last) {
      const exchange = exchangeOf(run.request);
      const isStream = exchange.response?.body instanceof Readable;
      if (!exchange.hasReturned) exchange.scope.expire(abortReason.shutdown());
      // A live stream is cut, not asked to end, so that it cannot pass for complete.
      else if (stageOf(run) === 'sending' && isStream && !mayHaveStored(exchange)) cutOff(run);
    }
    const stage = stageOf(run);
    if (stage !== last?.stage) progress.set(run, { stage, since: now });
    else if (now - last.since >= (stage === 'committing' ? commitGraceMs : WRAP_UP_MS)) giveUp(run, stage);
  };
}

function stageOf({ request, res }: Run): Stage {
  const exchange = exchangeOf(request);
  if (!exchange.hasReturned) return mayHaveStored(exchange) ? 'committing' : 'working';
  if (exchange.outcome) return 'finishing';
  return res.socket === null && !res.writableFinished ? 'queued' : 'sending';
}

function unknownOutcome(commitGraceMs: number): Error {
  return new Error(
    `The server closed while the request was past its point of no return, after waiting ${commitGraceMs} ms (commitGraceMs). It may have taken effect.`,
  );
}
