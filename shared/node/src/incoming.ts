import type { IncomingMessage, ServerResponse } from 'node:http';
import type { TLSSocket } from 'node:tls';
import type { Connection, HttpRequest } from '@plyware/core';
import { BodySource, createRequest, type Exchange, viewHeaders } from '@plyware/core/kit';

/** How long the unread rest of a body is thrown away, to keep the connection, before it is cut instead. */
const DISCARD_MS = 10_000;

export interface Arrival {
  /** Whether the client waits for "100 Continue" and Node has not sent it. */
  awaitsContinue: boolean;
  server?: Connection['server'];
}

/** The request for a message that Node has received. */
export function readRequest(
  req: IncomingMessage,
  res: ServerResponse,
  exchange: Exchange,
  arrival: Arrival,
): HttpRequest {
  const { headers, socket } = req;
  const body = hasBody(req) ? bodyOf(req, res, arrival) : undefined;
  const request = createRequest(
    {
      method: req.method as string,
      url: req.url as string,
      headers: viewHeaders(headers),
      protocol: (socket as TLSSocket).encrypted ? 'https' : 'http',
      host: headers.host ?? '',
      connection: {
        ip: plainAddress(socket.remoteAddress),
        httpVersion: req.httpVersion,
        socket,
        server: arrival.server,
      },
      body,
    },
    exchange,
  );
  if (body) request.onFinish(() => body.close(() => discardRest(req)));
  return request;
}

function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

function bodyOf(req: IncomingMessage, res: ServerResponse, { awaitsContinue }: Arrival): BodySource {
  return new BodySource(() => {
    if (awaitsContinue && !res.headersSent) res.writeContinue();
    return req;
  });
}

function discardRest(req: IncomingMessage): void {
  if (req.destroyed) return;
  // Node stops a stream for its 'readable' listeners, and notices only on the next tick that they are gone.
  setImmediate(() => req.resume());
  if (req.complete) return;
  const timer = setTimeout(() => req.complete || req.destroy(), DISCARD_MS).unref();
  req.once('close', () => clearTimeout(timer));
}

/** A dual-stack socket shows an IPv4 client as "::ffff:192.0.2.1". */
function plainAddress(address = ''): string {
  return address.startsWith('::ffff:') && address.includes('.') ? address.slice(7) : address;
}
