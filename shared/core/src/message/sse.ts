import { Readable } from 'node:stream';
import { checkOptions } from '../options/check.js';
import { is } from '../options/rules.js';
import { type Clock, systemClock } from '../support/clock.js';
import { describe } from '../support/text.js';
import type { HttpResponse } from './response.js';
import { type ResponseOptions, stream } from './responses.js';

export interface SseEvent {
  /** A string is sent as it is, anything else as JSON. */
  data?: unknown;
  event?: string;
  id?: string | number;
  /** How long the browser waits before it reconnects. */
  retryMs?: number;
}

export interface SseOptions extends ResponseOptions {
  /** After this much silence a comment is sent, so that proxies keep the connection. Default: 15_000. */
  heartbeatMs?: number | false;
  /** Default: the system's. */
  clock?: Clock;
}

const HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-cache',
  'x-accel-buffering': 'no', // nginx would otherwise hold events back
};
const FIELDS = ['data', 'event', 'id', 'retryMs'];

/** Server-sent events. A string stands for `{ data }`. The iterator is closed when the client leaves. */
export function sse(events: AsyncIterable<SseEvent | string>, options: SseOptions = {}): HttpResponse {
  checkOptions('core sse()', options, {
    status: is.integer(200, 599),
    headers: is.object,
    heartbeatMs: is.anyOf(is.positiveMs, is.oneOf(false)),
    clock: is.clock,
  });
  if (typeof events?.[Symbol.asyncIterator] !== 'function') {
    throw new TypeError(
      `sse() needs an async iterable, such as a called generator, not ${describe(events)}.`,
    );
  }
  const { status, headers, heartbeatMs = 15_000, clock = systemClock } = options;
  const response = stream(eventStream(events, heartbeatMs, clock), { status, headers: HEADERS });
  return response.with({ headers });
}

function eventStream(
  events: AsyncIterable<SseEvent | string>,
  heartbeatMs: number | false,
  clock: Clock,
): Readable {
  const iterator = events[Symbol.asyncIterator]();
  let isWaiting = false;
  let cancelHeartbeat: (() => void) | undefined;

  const readable: Readable = new Readable({
    highWaterMark: 0,
    read() {
      cancelHeartbeat?.();
      if (heartbeatMs !== false) cancelHeartbeat = clock.after(heartbeatMs, () => readable.push(':\n\n'));
      if (!isWaiting) pushNext().catch((error) => readable.destroy(error));
    },
    destroy(error, done) {
      cancelHeartbeat?.();
      if (events instanceof Readable) events.destroy();
      // Not awaited: a generator that waits for its next event only returns once that event comes.
      Promise.resolve(iterator.return?.()).catch(() => {});
      done(error);
    },
  });

  async function pushNext(): Promise<void> {
    isWaiting = true;
    const { done, value } = await iterator.next();
    isWaiting = false;
    cancelHeartbeat?.();
    readable.push(done ? null : formatEvent(typeof value === 'string' ? { data: value } : value));
  }

  return readable;
}

function formatEvent(given: SseEvent): string {
  if (
    typeof given !== 'object' ||
    given === null ||
    Object.keys(given).some((key) => !FIELDS.includes(key))
  ) {
    throw new TypeError(
      `An event is a string or { ${FIELDS.join(', ')} }, not ${describe(given)}. Put it in data.`,
    );
  }
  const { data, event, id, retryMs } = given;
  const payload = typeof data === 'string' || data === undefined ? data : JSON.stringify(data);
  const lines = payload?.split(/\r\n|\r|\n/).map((line) => `data: ${line}\n`) ?? [];
  return `${field('event', event)}${field('id', id)}${field('retry', retryMs)}${lines.join('')}\n`;
}

function field(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  if (/[\r\n\0]/.test(String(value)))
    throw new TypeError(`An event's ${name} cannot hold a line break or NUL.`);
  return `${name}: ${value}\n`;
}
