import { createServer, type ServerHttp2Session, type ServerHttp2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import { systemClock } from '@plyware/core/kit';
import type { Timeouts } from '../options.js';
import type { NodeListener } from '../to-node.js';
import type { ActiveRequests } from './active-requests.js';
import { handleUploadTimeout } from './client-errors.js';
import type { Connections } from './connections.js';

/** How the connection preface begins (RFC 9113 §3.4). No HTTP/1 request does, since the method is reserved. */
const PREFACE = Buffer.from('PRI ');

/** Node's default is no limit, with which one connection could start any number of handlers. */
const MAX_CONCURRENT_STREAMS = 128;

/** Makes the function that speaks HTTP/2 on a socket. Node applies none of HTTP/1's timeouts there, so this does. */
export function createHttp2Acceptor(
  listener: NodeListener,
  active: ActiveRequests,
  connections: Connections,
  timeouts: Timeouts,
): (socket: Socket) => void {
  const server = createServer({ settings: { maxConcurrentStreams: MAX_CONCURRENT_STREAMS } }, listener);
  server.on('checkContinue', listener.checkContinue);
  server.on('session', (session) => {
    connections.addSession(session);
    closeWhenIdle(session, timeouts);
  });
  if (timeouts.requestMs > 0)
    server.on('stream', (stream) => limitUpload(stream, timeouts.requestMs, active));

  return (socket) => {
    socket.allowHalfOpen = false;
    // After a GOAWAY, Node waits without limit for the client to close its side.
    socket.once('finish', () => {
      socket.once(
        'close',
        systemClock.after(timeouts.headersMs, () => socket.destroy()),
      );
    });
    server.emit('connection', socket);
  };
}

/** Tells from a plain connection's first bytes whether it speaks HTTP/2, and leaves them to be read again. */
export function sniffHttp2(
  socket: Socket,
  limitMs: number,
  then: (socket: Socket, isHttp2: boolean) => void,
): void {
  const drop = (): void => void socket.destroy();
  const cancel = systemClock.after(limitMs, drop);
  let start = Buffer.alloc(0);

  function onData(chunk: Buffer): void {
    start = Buffer.concat([start, chunk]);
    const known = Math.min(start.length, PREFACE.length);
    const isHttp2 = start.compare(PREFACE, 0, known, 0, known) === 0;
    if (isHttp2 && known < PREFACE.length) return;
    cancel();
    socket.off('data', onData).off('end', drop).off('error', drop).off('close', cancel);
    socket.pause().unshift(start);
    then(socket, isHttp2);
    if (!isHttp2) socket.resume();
  }

  socket.on('data', onData).on('end', drop).on('error', drop).on('close', cancel);
}

function closeWhenIdle(session: ServerHttp2Session, { headersMs, keepAliveMs }: Timeouts): void {
  const close = (): void => session.close();
  let cancel = systemClock.after(headersMs, close);
  let open = 0;

  function onStreamClose(): void {
    if (--open === 0 && !session.destroyed) cancel = systemClock.after(keepAliveMs, close);
  }

  session.once('close', () => cancel());
  session.on('stream', (stream) => {
    if (open++ === 0) cancel();
    stream.once('close', onStreamClose);
  });
}

function limitUpload(stream: ServerHttp2Stream, limitMs: number, active: ActiveRequests): void {
  if (stream.endAfterHeaders || stream.closed) return;
  const cancel = systemClock.after(limitMs, () => {
    if (!stream.state.remoteClose) handleUploadTimeout(stream, active);
  });
  stream.once('close', cancel);
}
