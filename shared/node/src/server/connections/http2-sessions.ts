import {
  createServer,
  type Http2ServerRequest,
  type Http2ServerResponse,
  type ServerHttp2Session,
  type ServerHttp2Stream,
} from 'node:http2';
import type { Socket } from 'node:net';
import { systemClock, warnOnce } from '@plyware/core/kit';
import type { Timeouts } from '../options.js';
import type { NodeListener } from '../to-node.js';
import type { ActiveRequests } from './active-requests.js';
import { handleUploadTimeout, refuseConnectStream, refuseLargeHeaders } from './client-errors.js';
import type { Connections } from './connections.js';

type Listener = (req: Http2ServerRequest, res: Http2ServerResponse) => void;

/** Node's default is no limit, with which one connection could start any number of handlers. */
const MAX_CONCURRENT_STREAMS = 128;

/** Makes the function that speaks HTTP/2 on a socket. Node applies none of HTTP/1's timeouts there, so this does. */
export function createHttp2Acceptor(
  listener: NodeListener,
  active: ActiveRequests,
  connections: Connections,
  timeouts: Timeouts,
  maxHeaderBytes: number | undefined,
): (socket: Socket) => void {
  if (process.versions.bun)
    warnOnce(
      'serve({ http2: true }): Bun breaks HTTP/2 connections that node:http has accepted. Use toNode() on a server of node:http2.',
    );
  const settings = {
    maxConcurrentStreams: MAX_CONCURRENT_STREAMS,
    ...(maxHeaderBytes && { maxHeaderListSize: maxHeaderBytes }),
  };
  const server = createServer({ settings }, limitHeaders(listener, maxHeaderBytes));
  server.on('connect', (req) => refuseConnectStream(req.stream));
  server.on('checkContinue', limitHeaders(listener.checkContinue, maxHeaderBytes));
  server.on('session', (session) => {
    connections.addSession(session);
    closeWhenIdle(session, session.socket.valueOf() as Socket, timeouts);
  });
  if (timeouts.requestMs > 0) server.on('stream', (stream) => limitUpload(stream, timeouts, active));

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

/** Node applies `maxHeaderListSize` only once the client has acknowledged it, which is after its first requests. */
function limitHeaders(listener: Listener, maxHeaderBytes: number | undefined): Listener {
  if (maxHeaderBytes === undefined) return listener;
  return (req, res) => {
    // Each pair of a name and a value counts 32 bytes more (RFC 9113 §6.5.2).
    const size = req.rawHeaders.reduce((sum, { length }) => sum + length + 16, 0);
    if (size > maxHeaderBytes) refuseLargeHeaders(req.stream, maxHeaderBytes);
    else listener(req, res);
  };
}

function closeWhenIdle(
  session: ServerHttp2Session,
  socket: Socket,
  { headersMs, keepAliveMs }: Timeouts,
): void {
  function close(): void {
    session.close();
    // A client that has stopped reading never takes the GOAWAY.
    cancel = systemClock.after(headersMs, () => open === 0 && socket.destroy());
  }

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

function limitUpload(stream: ServerHttp2Stream, timeouts: Timeouts, active: ActiveRequests): void {
  if (stream.endAfterHeaders || stream.closed) return;
  const cancel = systemClock.after(timeouts.requestMs, () => {
    if (!stream.state.remoteClose) handleUploadTimeout(stream, active, timeouts);
  });
  stream.once('close', cancel);
}
