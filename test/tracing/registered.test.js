import { setImmediate as turn } from 'node:timers/promises';
import { metrics, trace } from '@opentelemetry/api';
import { inject, json, text } from '@plyware/core';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import { call, start } from '../support/server.js';
import { createSdk, TRACEPARENT } from './sdk.js';

// Made, and used, before the SDK starts.
const layer = tracing();
await inject(layer(() => text('early')));

const sdk = createSdk();
sdk.providers.tracerProvider.register();
metrics.setGlobalMeterProvider(sdk.providers.meterProvider);
const tracer = trace.getTracer('test');

test.serial('work inside a request nests under its span, and so do outgoing calls', async (t) => {
  const outgoing = tracing({ kind: 'client' })(() => text('ok'));
  const handler = layer(async ({ context }) => {
    await turn();
    await tracer.startActiveSpan('work', (span) =>
      inject(outgoing, { headers: context.traceHeaders }).finally(() => span.end()),
    );
    return text('ok');
  });
  const { url } = await tracer.startActiveSpan('start-up', () => start(t, handler));
  await call(url);
  const [client, work, server] = await sdk.spans(3);
  t.is(server.parentSpanContext, undefined);
  t.is(work.parentSpanContext.spanId, server.spanContext().spanId);
  t.is(client.parentSpanContext.spanId, work.spanContext().spanId);
  t.true((await sdk.metrics()).some(({ descriptor }) => descriptor.name === 'http.server.request.duration'));
});

test.serial('baggage is passed on, but not that of an untrusted caller', async (t) => {
  const echo = ({ context }) => json(context.traceHeaders);
  const headers = { traceparent: TRACEPARENT, baggage: 'plan=gold' };
  t.is((await (await inject(layer(echo), { headers })).json()).baggage, 'plan=gold');
  const untrusted = await inject(tracing({ trustIncoming: false })(echo), { headers });
  t.deepEqual(Object.keys(await untrusted.json()), ['traceparent']);
});
