import { randomBytes } from 'node:crypto';
import {
  type Context,
  createContextKey,
  createTraceState,
  isSpanContextValid,
  propagation,
  type SpanContext,
  type TextMapGetter,
  TraceFlags,
  trace,
} from '@opentelemetry/api';
import type { HttpHeaders } from '@plyware/core';

/** The headers that propagate a trace to another service. A registered propagator may add others, such as `baggage`. */
export type TraceHeaders = Readonly<Record<string, string>> & {
  readonly traceparent: string;
  readonly tracestate?: string;
};

// W3C Trace Context §3.2: version 00 ends with the flags, a later one may go on after a dash, and ff is forbidden.
const TRACEPARENT = /^(?!ff)(?!00-.{53})[0-9a-f]{2}-([0-9a-f]{32})-([0-9a-f]{16})-([0-9a-f]{2})(?:-|$)/;

/** "Sampled" and "random trace id". Any other must be sent on as zero. */
const KNOWN_FLAGS = 0b11;

const RANDOM_FLAG = 0b10;

/** The id of the trace, if its caller has said that it is random. The SDK's spans do not keep that flag. */
const RANDOM_TRACE = createContextKey('plyware.tracing.randomTrace');

const GETTER: TextMapGetter<HttpHeaders> = {
  get: (headers, name) => headers.get(name) ?? undefined,
  keys: (headers) => Array.from(headers, ([name]) => name),
};

/** `base` with the caller's trace, as the registered propagator reads it, or else as W3C Trace Context. */
export function extract(base: Context, headers: HttpHeaders): Context {
  const extracted = propagation.extract(base, headers, GETTER);
  if (trace.getSpan(extracted) !== trace.getSpan(base)) return extracted;
  const parent = readParent(headers);
  return parent ? trace.setSpanContext(extracted, parent) : extracted;
}

export function readParent(headers: HttpHeaders): SpanContext | undefined {
  const match = TRACEPARENT.exec(headers.get('traceparent') ?? '');
  if (!match) return undefined;
  const state = headers.get('tracestate');
  const parent: SpanContext = {
    traceId: match[1] as string,
    spanId: match[2] as string,
    traceFlags: Number.parseInt(match[3] as string, 16) & KNOWN_FLAGS,
    traceState: state ? createTraceState(state) : undefined,
    isRemote: true,
  };
  return isSpanContextValid(parent) ? parent : undefined;
}

/** `parent`, with a note if these headers flag their trace id as random, which must be sent on (Trace Context Level 2). */
export function keepRandomFlag(parent: Context, headers: HttpHeaders): Context {
  const caller = readParent(headers);
  return caller && caller.traceFlags & RANDOM_FLAG ? parent.setValue(RANDOM_TRACE, caller.traceId) : parent;
}

/** The headers for the span in `context`. The W3C ones are there whichever propagator is registered. */
export function headersFor(context: Context, span: SpanContext): TraceHeaders {
  const headers: Record<string, string> = {};
  propagation.inject(context, headers);
  const random = context.getValue(RANDOM_TRACE) === span.traceId ? RANDOM_FLAG : 0;
  headers.traceparent = `00-${span.traceId}-${span.spanId}-0${(span.traceFlags & KNOWN_FLAGS) | random}`;
  const state = span.traceState?.serialize();
  if (state) headers.tracestate = state;
  else delete headers.tracestate;
  return headers as TraceHeaders;
}

/** Ids for a request that no SDK records: the caller's if it sent some, so that its trace is not broken. */
export function unrecordedSpanContext(parent: Context): SpanContext {
  const known = trace.getSpanContext(parent);
  if (known && isSpanContextValid(known)) return known;
  const digits = randomBytes(24).toString('hex');
  return { traceId: digits.slice(0, 32), spanId: digits.slice(32), traceFlags: TraceFlags.NONE };
}
