import {
  type Context,
  context,
  isSpanContextValid,
  type MeterProvider,
  ROOT_CONTEXT,
  type Span,
  type TracerProvider,
  trace,
} from '@opentelemetry/api';
import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  booleanResult,
  callSafely,
  checkOptions,
  is,
  type KnownLayer,
  optionError,
  type SharedContext,
  type TargetListener,
  watchTarget,
} from '@plyware/core/kit';
import { createRedactor } from '@plyware/redact';
import { carriesTrace, joinInstrumentation, rootContext } from './instrumented.js';
import { durationFrom, tracerFrom } from './instruments.js';
import { headersFor, keepRandomFlag, type TraceHeaders, unrecordedSpanContext } from './propagation.js';
import { type Instruments, parentOf, startClientSpan, startServerSpan } from './spans.js';

export interface TracingOptions {
  /** "client" for a stack that wraps outgoing calls. Default: "server". */
  kind?: 'server' | 'client';
  /** Whether an incoming request may continue its caller's trace. If not, it starts one with a link. Default: true. */
  trustIncoming?: boolean | ((request: HttpRequest) => boolean);
  /** Requests that get no span and are left out of the metric. Default: none. */
  skip?: (request: HttpRequest) => boolean;
  /** More names of parameters whose values are kept out of spans. Default: only the usual names of secrets. */
  redact?: readonly string[];
  /** Default: the one registered with `@opentelemetry/api`. */
  tracerProvider?: TracerProvider;
  /** Default: the one registered with `@opentelemetry/api`. */
  meterProvider?: MeterProvider;
}

export interface TracingContext {
  /** The request's span, for attributes and events of your own. */
  span: Span;
  /** Send these with an outgoing call to make it part of the trace. */
  traceHeaders: TraceHeaders;
}

interface Started {
  readonly parent: Context;
  readonly span?: Span;
  readonly onTarget?: TargetListener;
  readonly end?: (response: HttpResponse) => void;
}

const LAYER: KnownLayer = {
  name: 'tracing',
  inside: { realIp: "spans show the proxy's address and protocol in place of the client's" },
};

/**
 * Gives each request an OpenTelemetry span, measures its duration, and propagates its trace.
 * @example tracing({ trustIncoming: false })
 */
export function tracing(options: TracingOptions = {}): Middleware<TracingContext> {
  checkOptions('tracing', options, {
    kind: is.oneOf('server', 'client'),
    trustIncoming: is.anyOf(is.boolean, is.function),
    skip: is.function,
    redact: is.listOf(is.string),
    tracerProvider: is.withMethods('a TracerProvider, with getTracer()', 'getTracer'),
    meterProvider: is.withMethods('a MeterProvider, with getMeter()', 'getMeter'),
  });
  const { kind = 'server', trustIncoming = true, skip = false } = options;
  if (kind === 'client' && trustIncoming !== true) {
    throw optionError(
      'tracing',
      'trustIncoming',
      trustIncoming,
      'It is for incoming requests. Leave it out.',
    );
  }
  const instruments: Instruments = {
    tracer: tracerFrom(options.tracerProvider),
    duration: durationFrom(options.meterProvider, kind),
    redactor: createRedactor({ names: options.redact }),
  };
  // instrumentation-http gives the registered provider the same metric.
  const besideInstrumentation = options.meterProvider ? instruments : { ...instruments, duration: undefined };

  function start(request: HttpRequest): Started {
    try {
      const isTrusted = decide('trustIncoming', trustIncoming, request);
      const instrumented = kind === 'server' ? joinInstrumentation(request) : undefined;
      const outer = instrumented && (isTrusted || !carriesTrace(request)) ? instrumented : undefined;
      const base = outer ?? (isTrusted ? parentOf(kind, request) : rootContext());
      const parent = keepRandomFlag(base, request.headers);
      if (decide('skip', skip, request)) return { parent };
      if (kind === 'client') return { parent, ...startClientSpan(instruments, request, parent) };
      const used = instrumented ? besideInstrumentation : instruments;
      return { parent, span: startServerSpan(used, request, parent, { isTrusted, isNested: !!outer }) };
    } catch (error) {
      // If a sampler, a processor or a callback throws, the request goes on without a span.
      request.report(error);
      return { parent: ROOT_CONTEXT };
    }
  }

  return defineMiddleware<TracingContext>(
    LAYER,
    (next) =>
      function tracing(request) {
        const { parent, span: made, onTarget, end } = start(request);
        const span =
          made && isSpanContextValid(made.spanContext())
            ? made
            : trace.wrapSpanContext(unrecordedSpanContext(parent));
        const active = trace.setSpan(parent, span);
        const traceHeaders = headersFor(active, span.spanContext());
        request.annotate({ traceId: span.spanContext().traceId });

        const inner =
          kind === 'client' ? request.with({ headers: { tracestate: null, ...traceHeaders } }) : request;
        const watched = onTarget ? watchTarget(inner, onTarget) : inner;
        const result = context.with(
          active,
          next,
          undefined,
          watched.provide({ span, traceHeaders } satisfies SharedContext & TracingContext),
        );
        if (!end) return result;
        return mapResponse(result, (response) => {
          callSafely(
            () => end(response),
            (error) => request.report(error),
          );
          return response;
        });
      },
  );
}

function decide(
  option: string,
  choice: boolean | ((request: HttpRequest) => boolean),
  request: HttpRequest,
): boolean {
  return typeof choice === 'function' ? booleanResult('tracing', option, choice(request)) : choice;
}
