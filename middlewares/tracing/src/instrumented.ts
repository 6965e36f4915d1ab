// How this layer meets @opentelemetry/instrumentation-http. The keys are those of @opentelemetry/core.
import { type Context, context, createContextKey, propagation, ROOT_CONTEXT } from '@opentelemetry/api';
import type { HttpRequest } from '@plyware/core';
import { exchangeOf } from '@plyware/core/kit';

const RPC_METADATA = createContextKey('OpenTelemetry SDK Context Key RPC_METADATA');
const SUPPRESS_TRACING = createContextKey('OpenTelemetry SDK Context Key SUPPRESS_TRACING');

interface RpcMetadata {
  readonly type?: string;
  route?: string;
}

/** The exchange that each of the instrumentation's spans is for. Another that runs in its context is not that one. */
const owners = new WeakMap<RpcMetadata, object>();

/** The context of the instrumentation's span for this request, if there is one. That span is given the route. */
export function joinInstrumentation(request: HttpRequest): Context | undefined {
  const active = context.active();
  const metadata = active.getValue(RPC_METADATA) as RpcMetadata | undefined;
  if (metadata?.type !== 'http') return undefined;
  const exchange = exchangeOf(request);
  if (owners.has(metadata)) return owners.get(metadata) === exchange ? active : undefined;
  owners.set(metadata, exchange);
  // A getter, since the instrumentation reads it at a disconnect before any layer hears of that.
  let assigned = metadata.route;
  Object.defineProperty(metadata, 'route', {
    configurable: true,
    enumerable: true,
    get: () => request.annotations.route ?? assigned,
    set(route: string | undefined) {
      assigned = route;
    },
  });
  return active;
}

/** An empty context, except that a request which the instrumentation was told to ignore stays ignored. */
export function rootContext(): Context {
  return context.active().getValue(SUPPRESS_TRACING)
    ? ROOT_CONTEXT.setValue(SUPPRESS_TRACING, true)
    : ROOT_CONTEXT;
}

/** Whether the caller has sent anything that the instrumentation would have read. */
export function carriesTrace({ headers }: HttpRequest): boolean {
  return (
    propagation.fields().some((name) => headers.has(name)) || headers.has('b3') || headers.has('x-b3-traceid')
  );
}
