import assert from 'node:assert/strict';
import { once } from 'node:events';
import http2 from 'node:http2';
import net from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { halvesOf, headersOf } from './messages.js';

const { NGHTTP2_INTERNAL_ERROR, NGHTTP2_NO_ERROR } = http2.constants;

/** Node 20's client corrupts its memory if a stream is reset while a frame for it is being read. */
const outsideCallbacks = nextTurn;

/** Sends a connection's requests over h2c, all at once if they are pipelined, and gives for each `{ answer }`. */
export async function talkHttp2(port, { requests, isPipelined, leaves }, departure) {
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
  await once(socket, 'connect');
  const session = http2.connect('http://shop.example', { createConnection: () => socket });
  const errors = [];
  session.on('error', (error) => errors.push(error));
  const cancel = new AbortController();

  departure.start(async () => {
    await outsideCallbacks();
    // Only the streams are reset, so the server must not need the end of the connection to notice.
    if (leaves?.by === 'ending') cancel.abort();
    else if (leaves?.by === 'resetting') socket.resetAndDestroy();
    else session.destroy();
  });

  async function ask(request) {
    if (departure.hasLeft || session.destroyed) return {};
    const stream = session.request(
      { ':method': request.method, ':path': request.url, ...headersOf(request) },
      { endStream: !request.body, signal: cancel.signal },
    );
    if (request.body && request.expectsContinue) stream.once('continue', () => upload(stream, request));
    else if (request.body) upload(stream, request);
    if (request === requests.at(-1)) setImmediate(() => departure.reach('sent'));
    const answer = await readAnswer(stream, departure);
    // Any other code says that one side has broken the protocol.
    if (!departure.hasLeft)
      assert.ok([NGHTTP2_NO_ERROR, NGHTTP2_INTERNAL_ERROR].includes(stream.rstCode ?? 0));
    return { answer };
  }

  function upload(stream, request) {
    const [first, second] = halvesOf(request);
    stream.write(first, () => {
      departure.reach('upload');
      if (stream.writable) stream.end(second);
    });
  }

  try {
    const results = [];
    for (const request of requests) results.push(isPipelined ? ask(request) : await ask(request));
    await Promise.all(results);
    if (!departure.hasLeft) assert.deepEqual(errors, []);
    if (cancel.signal.aborted) await departure.noticed();
    return await Promise.all(results);
  } finally {
    await outsideCallbacks();
    session.destroy();
    socket.destroy();
  }
}

function readAnswer(stream, departure) {
  return new Promise((resolve) => {
    const chunks = [];
    let head;
    const settle = (isWhole) => resolve(head && { ...head, body: Buffer.concat(chunks), isWhole });
    stream.on('response', (headers) => {
      head = { status: headers[':status'], headers };
      departure.reach('head');
    });
    stream.on('data', (chunk) => chunks.push(chunk));
    stream.on('end', () => settle(!stream.rstCode && !departure.hasLeft));
    stream.on('error', () => settle(false)).on('close', () => settle(false));
  });
}
