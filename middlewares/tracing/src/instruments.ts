import {
  type Histogram,
  type MeterProvider,
  metrics,
  type Tracer,
  type TracerProvider,
  trace,
} from '@opentelemetry/api';

const SCOPE = '@plyware/tracing';
const BUCKETS_SECONDS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

export function tracerFrom(provider: TracerProvider | undefined): () => Tracer {
  return perProvider(
    () => provider ?? trace.getTracerProvider(),
    (current) => current.getTracer(SCOPE),
  );
}

export function durationFrom(
  provider: MeterProvider | undefined,
  kind: 'server' | 'client',
): () => Histogram {
  return perProvider(
    () => provider ?? metrics.getMeterProvider(),
    (current) =>
      current.getMeter(SCOPE).createHistogram(`http.${kind}.request.duration`, {
        description: `Duration of HTTP ${kind} requests.`,
        unit: 's',
        advice: { explicitBucketBoundaries: BUCKETS_SECONDS },
      }),
  );
}

/** An instrument that was made before the SDK started would never record anything, so each provider gets its own. */
function perProvider<Provider, Instrument>(
  current: () => Provider,
  create: (provider: Provider) => Instrument,
): () => Instrument {
  let made: { provider: Provider; instrument: Instrument } | undefined;
  return () => {
    const provider = current();
    if (made === undefined || made.provider !== provider) made = { provider, instrument: create(provider) };
    return made.instrument;
  };
}
