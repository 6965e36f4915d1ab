import http2 from 'node:http2';
import { Readable } from 'node:stream';
import { inject } from '@plyware/core';
import { createConnections } from '@plyware/upstream';
import test from 'ava';
import { eventually } from '../support/async.js';
import { listen } from '../support/server.js';

/** More than HTTP/2 lets a client send before the server reads. */
const UPLOAD = Buffer.alloc(70_000);

for (const [kind, body] of [
  ['in memory', () => UPLOAD],
  ['streamed', () => Readable.from([UPLOAD.subarray(0, 64_000), UPLOAD.subarray(64_000)])],
]) {
  test(`over HTTP/2 a cancel reaches a server that has not read the upload (${kind})`, async (t) => {
    const streams = [];
    const server = http2.createServer().on('stream', (stream) => streams.push(stream.on('error', () => {})));
    const { url } = await listen(t, server);
    const connections = createConnections('test', { http2: true });
    t.teardown(() => connections.dispatcher.destroy());
    const handler = (request) => connections.send(request, { origin: new URL(url), path: '/', headers: [] });

    const caller = new AbortController();
    const answer = inject(handler, { method: 'POST', body: body(), signal: caller.signal });
    await eventually(() => streams[0]?.readableLength >= 65_535);
    caller.abort();
    await answer;
    t.true(await eventually(() => streams[0].closed, 10_000));
  });
}
