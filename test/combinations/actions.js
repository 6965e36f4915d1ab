import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { bytes, empty, HttpError, json, problem, redirect, sse, stream, text } from '@plyware/core';
import { file } from '@plyware/static';
import { websocket } from '@plyware/websocket';
import { LARGE, SMALL } from './messages.js';

const TEXT = { 'content-type': 'text/plain' };

/** An error that a case throws on purpose. */
export const planted = () => new Error('Planted.');

/** Gives the chunks a turn apart, and then ends, fails or falls silent. */
function source(chunks, last = (readable) => readable.push(null)) {
  const left = [...chunks];
  return new Readable({
    read() {
      setImmediate(() => (left.length > 0 ? this.push(left.shift()) : last(this)));
    },
  });
}

const fail = (readable) => readable.destroy(planted());
const thirds = [LARGE.subarray(0, 10), LARGE.subarray(10, 200_000), LARGE.subarray(200_000)];
const streamed = (body, length) => stream(body, { headers: { ...TEXT, 'content-length': length } });

/**
 * What a handler may do with a request. A whole 200 must have the `content`, or with `echoes` the request's body.
 * One that `breaks` must never look whole, and one that `isEndless` goes on until the client leaves.
 */
export const ACTIONS = {
  json: { run: () => json({ id: 7, note: null, lines: SMALL.toString() }) },
  created: { run: async () => json({ id: 7 }, { status: 201 }) },
  text: { run: () => text(SMALL.toString()), content: SMALL },
  large: { run: () => bytes(LARGE, { headers: TEXT }), content: LARGE },
  empty: { run: () => empty() },
  redirect: { run: () => redirect('/elsewhere', { status: 303 }) },
  unavailable: { run: () => problem(503) },
  streamedRefusal: { run: () => stream(source(thirds), { status: 503, headers: TEXT }) },
  throws: {
    run() {
      throw planted();
    },
  },
  rejects: { run: () => nextTurn().then(() => Promise.reject(new HttpError(409))) },

  isSlow: { run: ({ signal }) => sleep(30, text(SMALL.toString()), { signal }), content: SMALL },
  ignoresAbort: { run: () => sleep(30).then(() => streamed(source(thirds))), content: LARGE },
  failsLate: { run: () => sleep(30).then(() => Promise.reject(planted())) },
  stalls: { run: ({ signal }) => sleep(600_000, empty(), { signal }), isEndless: true },

  streams: { run: () => streamed(source(thirds)), content: LARGE },
  streamsWithLength: { run: () => streamed(source(thirds), LARGE.length), content: LARGE },
  streamsNothing: { run: () => streamed(source([])), content: Buffer.alloc(0) },
  streamsFromWeb: { run: () => streamed(new Blob(thirds).stream()), content: LARGE },
  sendsFile: { run: (request, { folder }) => file(request, join(folder, 'large.txt')), content: LARGE },
  streamFailsAtOnce: { run: () => streamed(source([], fail)), breaks: true },
  streamFails: { run: () => streamed(source(thirds, fail)), breaks: true },
  streamFailsAtLength: { run: () => streamed(source([SMALL], fail), SMALL.length), breaks: true },
  streamCloses: { run: () => streamed(source([SMALL], (readable) => readable.destroy())), breaks: true },
  streamIsShort: { run: () => streamed(source([SMALL]), SMALL.length + 1), breaks: true },
  streamStalls: { run: () => streamed(source([SMALL], () => {})), breaks: true, isEndless: true },
  sendsEvents: { run: (_request, world) => sse(ticks(world)), breaks: true, isEndless: true },

  readsJson: { run: async (request) => json({ got: typeof (await request.json()) }) },
  readsBytes: { run: async (request) => bytes(await request.bytes(), { headers: TEXT }), echoes: true },
  pipesBody: { run: (request) => streamed(request.body), echoes: true },
  readsOneChunk: {
    async run(request) {
      for await (const piece of request.context.parts ?? request.body) {
        piece.body?.destroy();
        break;
      }
      return empty();
    },
  },

  websocket: { run: () => websocket((socket) => socket.on('message', (data) => socket.send(data))) },
};

async function* ticks(world) {
  world.generatorCount++;
  try {
    for (;;) yield await sleep(5, 'tick');
  } finally {
    world.generatorCount--;
  }
}
