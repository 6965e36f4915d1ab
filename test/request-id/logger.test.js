import { chainHandlers, checkOrder, empty, inject } from '@plyware/core';
import { requestId, requestLogger } from '@plyware/request-id';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import { pino } from 'pino';

const TRACE_ID = '4bf92f3577b34da6a3ce929d0e0e4736';

test("context.log writes lines with its own request's id and trace", async (t) => {
  const lines = [];
  const logger = pino({ base: null }, { write: (line) => lines.push(JSON.parse(line)) });
  const handler = async ({ context, path }) => {
    await null;
    context.log.info(path);
    return empty();
  };
  const headers = { 'x-request-id': 'one', traceparent: `00-${TRACE_ID}-00f067aa0ba902b7-01` };
  await Promise.all([
    inject(chainHandlers(requestId(), tracing(), requestLogger(logger))(handler), { url: '/a', headers }),
    inject(chainHandlers(requestId(), requestLogger(logger))(handler), {
      url: '/b',
      headers: { 'x-request-id': 'two' },
    }),
  ]);
  const [a, b] = lines.sort((one, other) => one.msg.localeCompare(other.msg));
  t.like(a, { requestId: 'one', traceId: TRACE_ID });
  t.regex(a.spanId, /^[\da-f]{16}$/);
  t.like(b, { requestId: 'two', traceId: undefined });
});

test('a logger with no child() is refused, and a place outside requestId is warned of', (t) => {
  t.throws(() => requestLogger(console), { message: /child\(\)/ });
  t.is(checkOrder(requestLogger(pino()), requestId()).length, 1);
});
