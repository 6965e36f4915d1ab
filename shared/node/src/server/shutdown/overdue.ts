import { Readable } from 'node:stream';
import { abortReason, errorResponse, exchangeOf, mayHaveStored } from '@plyware/core/kit';
import { destroyResponse, writeResponse } from '../../messages/outgoing.js';
import type { ActiveRequest } from '../connections/active-requests.js';

/** How long an overdue request gets for each remaining stage: rolling back, sending its response, being logged. */
const STAGE_LIMIT_MS = 1000;

type Stage = 'committing' | 'working' | 'queued' | 'sending' | 'finishing';

/** Makes the function that ends requests which outlast `graceMs`. Shutdown calls it for each of them at every poll. */
export function createOverdueHandler(commitGraceMs: number): (entry: ActiveRequest, now: number) => void {
  const progress = new WeakMap<ActiveRequest, { stage: Stage; since: number }>();

  function abortRequest({ request, res }: ActiveRequest): void {
    exchangeOf(request).abort(abortReason.shutdown());
    destroyResponse(request, res);
  }

  function respondWithError(error: Error, { request, res }: ActiveRequest): void {
    writeResponse(request, errorResponse(error, request), res);
  }

  function forceEnd(entry: ActiveRequest, stage: Stage): void {
    if (stage === 'working') respondWithError(abortReason.shutdown(), entry);
    else if (stage === 'committing') respondWithError(unknownOutcome(commitGraceMs), entry);
    else if (stage === 'sending') abortRequest(entry);
    else if (stage === 'finishing') abandon(entry);
    // A 'queued' response is pipelined behind another, and advances or ends when that one does.
  }

  return function endOverdue(entry, now) {
    const last = progress.get(entry);
    if (!last) {
      const exchange = exchangeOf(entry.request);
      const isStream = exchange.response?.body instanceof Readable;
      if (!exchange.hasReturned) exchange.scope.expire(abortReason.shutdown());
      // A streamed body is destroyed, not ended, so that the client cannot mistake it for complete.
      else if (stageOf(entry) === 'sending' && isStream && !mayHaveStored(exchange)) abortRequest(entry);
    }
    const stage = stageOf(entry);
    if (stage !== last?.stage) progress.set(entry, { stage, since: now });
    else if (now - last.since >= (stage === 'committing' ? commitGraceMs : STAGE_LIMIT_MS))
      forceEnd(entry, stage);
  };
}

function stageOf({ request, res }: ActiveRequest): Stage {
  const exchange = exchangeOf(request);
  if (!exchange.hasReturned) return mayHaveStored(exchange) ? 'committing' : 'working';
  if (exchange.outcome) return 'finishing';
  return res.socket === null && !res.writableFinished ? 'queued' : 'sending';
}

function abandon(entry: ActiveRequest): void {
  entry.request.report(
    new Error(
      'The server closed while an afterCommit callback or an onFinish listener of this request was still running. Raise "graceMs" to wait longer.',
    ),
  );
  entry.settle();
}

function unknownOutcome(commitGraceMs: number): Error {
  return new Error(
    `The server closed while the request was past its point of no return, after waiting ${commitGraceMs} ms (commitGraceMs). It may have taken effect.`,
  );
}
