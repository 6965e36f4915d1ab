import type { HttpRequest, Outcome } from '@plyware/core';
import type { Redactor } from '@plyware/redact';
import { isoDate } from './dates.js';
import { userOf } from './user.js';

/** What is logged about a request, with credentials masked. Annotations follow the fixed fields. */
export interface AccessLogEntry {
  /** When the request arrived, in ISO 8601 and UTC. */
  readonly timestamp: string;
  readonly method: string;
  readonly url: string;
  /** 499 if the client left before any answer. */
  readonly statusCode: number;
  /** Until the last byte or the disconnect. */
  readonly responseTimeMs: number;
  /** Body bytes as sent. */
  readonly bytes: number;
  readonly remoteAddress: string | null;
  readonly remoteUser: string | null;
  readonly userAgent: string | null;
  readonly aborted: boolean;
  readonly route?: string;
  readonly requestId?: string;
  readonly traceId?: string;
  readonly [annotation: string]: unknown;
}

/** What is known when a request starts: the fields of an entry that do not depend on the answer. */
export interface AccessLogStartEntry
  extends Pick<
    AccessLogEntry,
    'timestamp' | 'method' | 'url' | 'remoteAddress' | 'remoteUser' | 'userAgent' | 'requestId' | 'traceId'
  > {
  readonly [annotation: string]: unknown;
}

export function createStartEntry(
  request: HttpRequest,
  start: Outcome,
  redactor: Redactor,
): AccessLogStartEntry {
  const { statusCode, responseTimeMs, bytes, aborted, ...known } = createEntry(request, start, redactor);
  return known;
}

export function createEntry(request: HttpRequest, outcome: Outcome, redactor: Redactor): AccessLogEntry {
  const { user: _user, quiet: _quiet, ...annotations } = outcome.annotations;
  const entry: AccessLogEntry = {
    timestamp: isoDate(outcome.startTime),
    method: request.method,
    url: redactor.url(request.url),
    statusCode: outcome.status,
    responseTimeMs: Math.round(outcome.totalMs * 1000) / 1000,
    bytes: outcome.bytes,
    remoteAddress: request.ip || null,
    remoteUser: userOf(request, outcome) ?? null,
    userAgent: request.headers.get('user-agent'),
    aborted: outcome.aborted,
  };
  if (Object.keys(annotations).length === 0) return entry;
  // The fixed fields come first, and no annotation replaces one.
  return { ...entry, ...redactor.fields(annotations), ...entry };
}
