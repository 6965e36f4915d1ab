import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { eventually } from '../support/async.js';

export const TRACE_ID = '4bf92f3577b34da6a3ce929d0e0e4736';
export const PARENT_ID = '00f067aa0ba902b7';
export const TRACEPARENT = `00-${TRACE_ID}-${PARENT_ID}-01`;

class Reader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

/** A real SDK that keeps what it is given. `providers` are options for `tracing`. */
export function createSdk(config) {
  const exporter = new InMemorySpanExporter();
  const reader = new Reader();
  return {
    providers: {
      tracerProvider: new NodeTracerProvider({
        spanProcessors: [new SimpleSpanProcessor(exporter)],
        ...config,
      }),
      meterProvider: new MeterProvider({ readers: [reader] }),
    },
    async spans(count) {
      await eventually(() => exporter.getFinishedSpans().length >= count);
      return exporter.getFinishedSpans();
    },
    metrics: async () =>
      (await reader.collect()).resourceMetrics.scopeMetrics.flatMap(({ metrics }) => metrics),
  };
}
