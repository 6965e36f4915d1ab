import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import type { Connection, HttpRequest } from '@plyware/core';
import { BodySource, createRequest, type Exchange, viewHeaders } from '@plyware/core/kit';
import { authorityOf, discardStream, isHttp2, socketOf, watchBody } from './http2.js';

/** How long the unread rest of a body is thrown away, to keep the connection, before the socket is destroyed instead. */
const DISCARD_MS = 10_000;

/** The responses on which "100 Continue" has been sent. */
const continued = new WeakSet<ServerResponse>();

export interface ReadOptions {
  /** Whether the client waits for "100 Continue" and Node has not sent it. */
  awaitsContinue: boolean;
  server?: Connection['server'];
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
  const body = hasBody(req) ? bodyOf(req, res, readOptions) : undefined;
  const request = createRequest(
    {
      method: req.method as string,
      url: req.url as string,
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
  { awaitsContinue, relay }: ReadOptions,
): BodySource {
  let isComplete: (() => boolean) | undefined;
  function open(): Readable {
    if (awaitsContinue) sendContinue(res);
    if (isHttp2(req)) isComplete = watchBody(req);
    return relay?.open() ?? req;
  }
  return new BodySource(open, () => isComplete?.() ?? true);
}

function discardRest(req: IncomingMessage, input: Readable): void {
  if (input.destroyed) return;
  // Node pauses a stream that has 'readable' listeners, and notices only on the next tick that they are gone.
  setImmediate(() => input.resume());
  if (isHttp2(req)) discardStream(req.stream, DISCARD_MS);
  else if (!req.complete) limitDiscardTime(req);
}

function limitDiscardTime(req: IncomingMessage): void {
  const timer = setTimeout(() => req.complete || req.destroy(), DISCARD_MS).unref();
  req.once('close', () => clearTimeout(timer));
}

/** A dual-stack socket shows an IPv4 client as "::ffff:192.0.2.1". */
export function plainAddress(address = ''): string {
  return address.startsWith('::ffff:') && address.includes('.') ? address.slice(7) : address;
}
