import type { ServerResponse } from 'node:http';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { callSafely, exchangeOf, pairsOf, wireHeaders } from '@plyware/core/kit';
import { releaseSocket } from './receive.js';
import type { UpgradedSockets } from './sockets.js';

/** Sends a 101 and passes the socket to `response.takeover`, unless the client has gone. That ends the exchange. */
export function writeSwitch(
  request: HttpRequest,
  response: HttpResponse,
  res: ServerResponse,
  upgraded: UpgradedSockets,
): void {
  const exchange = exchangeOf(request);
  const { socket } = res.req;
  if (!socket.writable) exchange.abort();
  if (!exchange.answer(response)) return;

  releaseSocket(socket, res);
  const fields = pairsOf(wireHeaders(request.method, response)).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  );
  socket.write(`HTTP/1.1 101 Switching Protocols\r\n${fields.join('')}\r\n`, 'latin1');
  upgraded.add(socket, (shutdown) =>
    callSafely(
      () => response.takeover?.(socket, { shutdown }),
      (error) => {
        request.report(error);
        socket.destroy();
      },
    ),
  );
  exchange.finish();
}
