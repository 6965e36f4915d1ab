import type { HttpRequest, Outcome } from '@plyware/core';
import { exchangeOf } from '@plyware/core/kit';

/** Stands in for the outcome in the line at the start of a request, so that every format can write that line. */
export function outcomeAtStart(request: HttpRequest): Outcome {
  const { startTime, annotations } = exchangeOf(request);
  return {
    status: 0,
    bytes: 0,
    startTime,
    headMs: undefined,
    totalMs: 0,
    aborted: false,
    error: undefined,
    annotations,
    response: undefined,
  };
}

export function isStart({ status }: Outcome): boolean {
  return status === 0;
}
