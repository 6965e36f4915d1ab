import {
  type Attributes,
  type Context,
  context,
  type Histogram,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { exchangeOf, type TargetListener } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import {
  clientDetails,
  clientLabels,
  serverDetails,
  serverLabels,
  spanName,
  targetAttributes,
} from './attributes.js';
import { clientEnding, type Ending, serverEnding } from './ending.js';
import { extract, readParent } from './propagation.js';

export interface Instruments {
  readonly tracer: () => Tracer;
  readonly duration: () => Histogram;
  readonly redactor: Redactor;
}

/** The trace that a request belongs to. An incoming one starts afresh, not in the span that the server began in. */
export function parentOf(kind: 'server' | 'client', { headers }: HttpRequest): Context {
  if (kind === 'server') return extract(ROOT_CONTEXT, headers);
  const active = context.active();
  // Within one trace the active span is the closer parent: the header names only the server's span.
  const named = readParent(headers);
  return !named || named.traceId === trace.getSpanContext(active)?.traceId
    ? active
    : extract(active, headers);
}

/** A span that lasts from the request's arrival to the last byte of the answer. */
export function startServerSpan(
  instruments: Instruments,
  request: HttpRequest,
  parent: Context,
  isTrusted: boolean,
): Span {
  const labels = serverLabels(request);
  const stranger = isTrusted ? undefined : readParent(request.headers);
  const span = instruments.tracer().startSpan(
    spanName(request.method),
    {
      kind: SpanKind.SERVER,
      startTime: exchangeOf(request).startTime,
      attributes: { ...labels, ...serverDetails(request, instruments.redactor) },
      links: stranger && [{ context: stranger }],
    },
    parent,
  );
  request.onFinish((outcome) => {
    const ending = serverEnding(outcome);
    if (ending.route !== undefined) span.updateName(spanName(request.method, ending.route));
    record(instruments, span, labels, ending, outcome.totalMs);
    span.end(outcome.startTime + outcome.totalMs);
  });
  return span;
}

/** A span that `end` closes at the answer's head: attempts under `retry` share one exchange, and so one finish. */
export function startClientSpan(
  instruments: Instruments,
  request: HttpRequest,
  parent: Context,
): { span: Span; onTarget: TargetListener; end(response: HttpResponse): void } {
  const startedAt = performance.now();
  let labels = clientLabels(request);
  const attributes = { ...labels, ...clientDetails(request, instruments.redactor) };
  const span = instruments
    .tracer()
    .startSpan(spanName(request.method), { kind: SpanKind.CLIENT, attributes }, parent);
  return {
    span,
    onTarget(origin, path) {
      const target = targetAttributes(origin, path, instruments.redactor);
      labels = { ...labels, ...target.labels };
      span.setAttributes({ ...target.labels, ...target.details });
    },
    end(response) {
      record(instruments, span, labels, clientEnding(response), performance.now() - startedAt);
      span.end();
    },
  };
}

function record(
  { duration, redactor }: Instruments,
  span: Span,
  labels: Attributes,
  { status, route, errorType, isFailure, exception }: Ending,
  ms: number,
): void {
  const result: Attributes = {};
  if (status !== undefined) result['http.response.status_code'] = status;
  if (route !== undefined) result['http.route'] = route;
  if (errorType !== undefined) result['error.type'] = errorType;
  // In the span's context, so that an SDK can keep the trace as an exemplar.
  duration().record(ms / 1000, { ...labels, ...result }, trace.setSpan(ROOT_CONTEXT, span));
  if (!span.isRecording()) return;

  span.setAttributes(result);
  if (isFailure) span.setStatus({ code: SpanStatusCode.ERROR });
  if (!exception) return;
  const { name, message, stack } = exception;
  span.recordException({ name, message: redactor.text(message), stack: stack && redactor.text(stack) });
}
