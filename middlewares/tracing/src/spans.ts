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
  serverOf,
  spanName,
} from './attributes.js';
import { rootContext } from './instrumented.js';
import { extract, readParent } from './propagation.js';
import { clientResult, type SpanResult, serverResult } from './result.js';

export interface Instruments {
  readonly tracer: () => Tracer;
  readonly duration: (() => Histogram) | undefined;
  readonly redactor: Redactor;
}

/** The trace that a request belongs to. An incoming one ignores the span that was active when the server started. */
export function parentOf(kind: 'server' | 'client', { headers }: HttpRequest): Context {
  if (kind === 'server') return extract(rootContext(), headers);
  const active = context.active();
  // Within one trace the active span is the closer parent: the header names only the server's span.
  const fromHeader = readParent(headers);
  return !fromHeader || fromHeader.traceId === trace.getSpanContext(active)?.traceId
    ? active
    : extract(active, headers);
}

/** A span that lasts from the request's arrival to the last byte of the response. */
export function startServerSpan(
  instruments: Instruments,
  request: HttpRequest,
  parent: Context,
  { isTrusted, isNested }: { isTrusted: boolean; isNested: boolean },
): Span {
  const labels = serverLabels(request);
  const untrustedParent = isTrusted ? undefined : readParent(request.headers);
  const span = instruments.tracer().startSpan(
    spanName(request.method),
    {
      // Backends count server spans as requests, and the instrumentation has made one.
      kind: isNested ? SpanKind.INTERNAL : SpanKind.SERVER,
      startTime: exchangeOf(request).startTime,
      attributes: { ...labels, ...serverDetails(request, instruments.redactor) },
      links: untrustedParent && [{ context: untrustedParent }],
    },
    parent,
  );
  request.onFinish((outcome) => {
    const result = serverResult(outcome);
    if (result.route !== undefined) span.updateName(spanName(request.method, result.route));
    record(instruments, span, labels, result, outcome.totalMs);
    span.end(outcome.startTime + outcome.totalMs);
  });
  return span;
}

/** A span that `end` closes when the response headers arrive. `onFinish` would fire once for all attempts under `retry`. */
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
    // A handler such as `proxy` has named its target, which replaces the request's own host and URL.
    onTarget({ protocol, host, origin }, path) {
      const server = serverOf({ host, protocol: protocol === 'https:' ? 'https' : 'http' });
      labels = { ...labels, ...server };
      span.setAttributes({ ...server, 'url.full': instruments.redactor.url(origin + path) });
    },
    end(response) {
      record(instruments, span, labels, clientResult(response), performance.now() - startedAt);
      span.end();
    },
  };
}

function record(
  { duration, redactor }: Instruments,
  span: Span,
  labels: Attributes,
  { status, route, errorType, isFailure, exception }: SpanResult,
  ms: number,
): void {
  const attributes: Attributes = {};
  if (status !== undefined) attributes['http.response.status_code'] = status;
  if (route !== undefined) attributes['http.route'] = route;
  if (errorType !== undefined) attributes['error.type'] = errorType;
  // In the span's context, so that an SDK can keep the trace as an exemplar.
  duration?.().record(ms / 1000, { ...labels, ...attributes }, trace.setSpan(ROOT_CONTEXT, span));
  if (!span.isRecording()) return;

  span.setAttributes(attributes);
  if (isFailure) span.setStatus({ code: SpanStatusCode.ERROR });
  if (!exception) return;
  const { name, message, stack } = exception;
  span.recordException({ name, message: redactor.text(message), stack: stack && redactor.text(stack) });
}
