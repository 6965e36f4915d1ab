import { inject, json } from '@plyware/core';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { PARENT_ID, TRACE_ID, TRACEPARENT } from './sdk.js';

const WELL_FORMED = /^00-[0-9a-f]{32}-[0-9a-f]{16}-0[0-3]$/;
const handler = tracing()(({ context, annotations }) => json({ ...context.traceHeaders, ...annotations }));
const sentOn = async (headers) => (await inject(handler, { headers })).json();

test('each request gets a trace id of its own', async (t) => {
  const [first, second] = [await sentOn(), await sentOn()];
  t.regex(first.traceparent, new RegExp(`^00-${first.traceId}-[0-9a-f]{16}-00$`));
  t.not(first.traceId, second.traceId);
});

test("a caller's trace is passed on unchanged", async (t) => {
  const headers = { traceparent: TRACEPARENT, tracestate: 'a=1' };
  t.deepEqual(await sentOn(headers), { ...headers, traceId: TRACE_ID });
});

test('a later version is read by position, and sent on as 00 without its unknown flags', async (t) => {
  const { traceparent } = await sentOn({ traceparent: `cc-${TRACE_ID}-${PARENT_ID}-ff-more` });
  t.is(traceparent, `00-${TRACE_ID}-${PARENT_ID}-03`);
});

test('an invalid traceparent starts a new trace and loses its tracestate', async (t) => {
  for (const traceparent of [
    TRACEPARENT.toUpperCase(),
    `${TRACEPARENT}-`,
    `${TRACEPARENT}, ${TRACEPARENT}`,
    `ff-${TRACE_ID}-${PARENT_ID}-01`,
    `01-${TRACE_ID}-${PARENT_ID}-01x`,
    `00-${'0'.repeat(32)}-${PARENT_ID}-01`,
    `00-${TRACE_ID}-${'0'.repeat(16)}-01`,
  ]) {
    const sent = await sentOn({ traceparent, tracestate: 'a=1' });
    t.false(sent.traceparent.includes(TRACE_ID) || sent.traceparent.includes(PARENT_ID), traceparent);
    t.is(sent.tracestate, undefined);
  }
});

test('whatever the headers hold, a well-formed traceparent is sent on', async (t) => {
  const noise = fc.oneof(
    fc.string(),
    fc.constantFrom('0', '-', '[', ':', 'a=,').map((unit) => unit.repeat(200_000)),
  );
  const parents = fc.oneof(noise, fc.constant(TRACEPARENT));
  await holds(
    t,
    fc.asyncProperty(parents, noise, noise, async (traceparent, tracestate, host) =>
      WELL_FORMED.test((await sentOn({ traceparent, tracestate, host })).traceparent),
    ),
    100,
  );
});
