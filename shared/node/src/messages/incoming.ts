import { isUtf8 } from 'node:buffer';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import type { Connection, HttpRequest } from '@plyware/core';
import { BodySource, createRequest, type Exchange, viewHeaders } from '@plyware/core/kit';
import { discardRest } from './discard.js';
import { authorityOf, isHttp2, socketOf, watchBody } from './http2.js';

const NOT_ASCII = /[\x80-\xff]/;
const HIGH_BYTES = /[\x80-\xff]+/g;

/** The responses on which "100 Continue" has been sent. */
const continued = new WeakSet<ServerResponse>();

export interface ReadOptions {
  /** Whether the client waits for "100 Continue" and Node has not sent it. */
  awaitsContinue: boolean;
  server?: Connection['server'];
  /** Is called at the first read of a body. */
  onRead?: (request: HttpRequest, res: ServerResponse) => void;
  /** Where the body arrives, if a bridge may move it out of `req`. */
  relay?: { open(): Readable; readonly input: Readable };
}

/** The request for a message that Node has received. */
export function readRequest(
  req: IncomingMessage,
  res: ServerResponse,
  exchange: Exchange,
  readOptions: ReadOptions,
): HttpRequest {
  const { headers } = req;
  const socket = isHttp2(req) ? socketOf(req) : req.socket;
  const body = hasBody(req) ? bodyOf(req, res, readOptions, () => request) : undefined;
  const request: HttpRequest = createRequest(
    {
      method: req.method as string,
      url: escapeUtf8(req.url as string),
      headers: viewHeaders(headers),
      protocol: (socket as TLSSocket).encrypted ? 'https' : 'http',
      host: (isHttp2(req) ? authorityOf(req) : headers.host) ?? '',
      connection: {
        ip: plainAddress(socket.remoteAddress),
        httpVersion: req.httpVersion,
        socket,
        server: readOptions.server,
      },
      body,
    },
    exchange,
  );
  if (body) request.onFinish(() => body.close(() => discardRest(req, readOptions.relay?.input ?? req)));
  return request;
}

/** Asks a client that sent "Expect: 100-continue" for its body, once. */
export function sendContinue(res: ServerResponse): void {
  if (res.headersSent || continued.has(res) || res.req.socket.destroyed) return;
  continued.add(res);
  res.writeContinue();
}

export function hasBody(req: IncomingMessage): boolean {
  const { headers } = req;
  if (isHttp2(req)) return !req.stream.endAfterHeaders && headers['content-length'] !== '0';
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

function bodyOf(
  req: IncomingMessage,
  res: ServerResponse,
  { awaitsContinue, onRead, relay }: ReadOptions,
  getRequest: () => HttpRequest,
): BodySource {
  const http2Body = isHttp2(req) ? watchBody(req) : undefined;
  function open(): Readable {
    if (awaitsContinue) sendContinue(res);
    http2Body?.open();
    onRead?.(getRequest(), res);
    return relay?.open() ?? req;
  }
  const hasArrived = (bytes: number): boolean =>
    req.complete && bytes === Number(req.headers['content-length']);
  return new BodySource(open, http2Body?.isComplete, relay || http2Body ? undefined : hasArrived);
}

/** Node reads a target's bytes as Latin-1. Those that a client sent as UTF-8 are escaped, as a browser would have. */
function escapeUtf8(target: string): string {
  if (!NOT_ASCII.test(target)) return target;
  return target.replace(HIGH_BYTES, (run) => {
    const bytes = Buffer.from(run, 'latin1');
    return isUtf8(bytes) ? encodeURIComponent(bytes.toString()) : run;
  });
}

/** A dual-stack socket shows an IPv4 client as "::ffff:192.0.2.1". */
export function plainAddress(address = ''): string {
  return address.startsWith('::ffff:') && address.includes('.') ? address.slice(7) : address;
}
