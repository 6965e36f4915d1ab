import { type Clock, empty, type Handler, type HttpRequest, problem } from '@plyware/core';
import { checkOptions, is, systemClock } from '@plyware/core/kit';
import { type Fields, fieldsOf } from './fields.js';

export interface ReceiverOptions<Report> {
  /** Called with each report, after the response is sent. Required. */
  onReport: (report: Report, request: HttpRequest) => unknown;
  /** A larger body is a 413. Default: 64 KiB. */
  maxBytes?: number;
  /** Reports beyond this many in a minute, from all clients together, are dropped. Default: 600. */
  maxPerMinute?: number;
  /** Default: the system's. */
  clock?: Clock;
}

const MINUTE_MS = 60_000;
const RECEIVED = empty();
const ONLY_POST = problem(405, 'Reports are sent with POST.', { headers: { allow: 'POST' } });

/**
 * A handler that takes one report or a list of them.
 * @param read Gives undefined for what is not a report of its kind.
 * @param expected Says what the body must be.
 */
export function receiver<Report>(
  subject: string,
  options: ReceiverOptions<Report>,
  read: (entry: Fields) => Report | undefined,
  expected: string,
): Handler {
  checkOptions(subject, options ?? {}, {
    onReport: is.required(is.function),
    maxBytes: is.integer(1),
    maxPerMinute: is.integer(1),
    clock: is.clock,
  });
  const { onReport, maxBytes = 64 * 1024, maxPerMinute = 600, clock = systemClock } = options;
  const invalid = problem(400, expected, { code: 'invalid_report' });
  let minuteEndsAt = Number.NEGATIVE_INFINITY;
  let remaining = 0;

  return async function receiveReports(request) {
    if (request.method !== 'POST') return ONLY_POST;
    const now = clock.now();
    if (now >= minuteEndsAt) [minuteEndsAt, remaining] = [now + MINUTE_MS, maxPerMinute];
    if (remaining === 0) {
      const headers = { 'retry-after': Math.ceil((minuteEndsAt - now) / 1000) };
      return problem(429, 'Enough reports have come in for now.', { code: 'too_many_reports', headers });
    }

    // Content-Type is ignored: browsers use two types for reports, and sendBeacon() sends JSON as text/plain.
    const body = await request.json({ maxBytes });
    // A browser's batch may mix kinds, so only a lone report of the wrong shape is a mistake.
    const isBatch = Array.isArray(body);
    for (const entry of isBatch ? body : [body]) {
      if (remaining === 0) break;
      const report = read(fieldsOf(entry) ?? {});
      if (report === undefined && !isBatch) return invalid;
      if (report === undefined) continue;
      remaining--;
      request.onFinish(() => onReport(report, request));
    }
    return RECEIVED;
  };
}
