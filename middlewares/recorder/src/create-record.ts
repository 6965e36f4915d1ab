import { type HttpRequest, mapResponse, type Outcome } from '@plyware/core';
import { pairsOf, sendsBody, wireHeaders } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import { recordBody } from './body.js';
import { type Capture, captureWhole } from './capture.js';
import type { ExchangeRecord, RecordedMessage } from './record.js';

export interface Settings {
  readonly headers: boolean;
  readonly bodies: boolean;
  readonly maxBodyBytes: number;
  readonly redactor: Redactor;
}

/** What is gathered while a request runs. */
export interface Recording {
  readonly request: HttpRequest;
  readonly received: Capture | undefined;
  streamed?: Capture;
}

/** A longer header value or error message is cut. */
const MAX_TEXT_LENGTH = 2048;

/** It is a promise only if a body has to be decompressed. */
export function createRecord(
  { request, received, streamed }: Recording,
  outcome: Outcome,
  settings: Settings,
): ExchangeRecord | Promise<ExchangeRecord> {
  const { method } = request;
  const { response, headMs, error } = outcome;
  const { redactor } = settings;
  const summary = {
    method,
    url: redactor.url(request.url),
    protocol: request.protocol,
    host: request.host,
    httpVersion: request.connection.httpVersion,
    ip: request.ip,
    status: outcome.status,
    bytes: outcome.bytes,
    startTime: outcome.startTime,
    ...(headMs !== undefined && { headMs }),
    totalMs: outcome.totalMs,
    aborted: outcome.aborted,
    ...(error !== undefined && { error: truncate(describeError(error, redactor)) }),
    annotations: redactor.fields(outcome.annotations),
  };

  const hasBody = settings.bodies && response && sendsBody(method, response);
  const sent = hasBody ? (captureWhole(response, settings.maxBodyBytes) ?? streamed) : undefined;
  const requestPart = recordMessage(() => request.headers.flat, received, settings);
  const responsePart = response ? recordMessage(() => wireHeaders(method, response), sent, settings) : {};
  return mapResponse(requestPart, (request) =>
    mapResponse(responsePart, (response) => ({ ...summary, request, response })),
  );
}

function recordMessage(
  flatHeaders: () => readonly string[],
  capture: Capture | undefined,
  { headers, redactor }: Settings,
): RecordedMessage | Promise<RecordedMessage> {
  const head = headers ? { headers: recordHeaders(flatHeaders(), redactor) } : {};
  return capture ? mapResponse(recordBody(capture, redactor), (body) => ({ ...head, body })) : head;
}

function recordHeaders(flat: readonly string[], redactor: Redactor): Record<string, string> {
  const values = new Map<string, string>();
  for (const [name, given] of pairsOf(flat)) {
    const value = truncate(redactor.header(name, given));
    values.set(name, values.has(name) ? `${values.get(name)}, ${value}` : value);
  }
  return Object.fromEntries(values);
}

function describeError(error: unknown, redactor: Redactor): string {
  const shown = redactor.fields({ error }).error;
  return typeof shown === 'string' ? shown : String(JSON.stringify(shown));
}

function truncate(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}...` : text;
}
