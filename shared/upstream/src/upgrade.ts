import type { Duplex } from 'node:stream';
import type { HttpHeaders, HttpRequest, HttpResponse } from '@plyware/core';
import { CODES, errorResponse } from '@plyware/core/kit';
import type { Dispatcher } from 'undici';
import { Call, type Destination } from './call.js';
import type { Connections } from './connections.js';
import { failure } from './failures.js';
import { readHeaders } from './headers.js';

/** The other server's 101. The caller must close the socket. */
export interface Upgraded {
  readonly socket: Duplex;
  readonly headers: HttpHeaders;
}

/** As `connections.send`, but offers to switch to `protocol`. It always speaks HTTP/1.1. */
export function sendUpgrade(
  { dispatcher }: Connections,
  request: HttpRequest<unknown>,
  destination: Destination,
  protocol: string,
): Promise<Upgraded | HttpResponse> {
  return new Promise((resolve) => {
    const call = new Call(request, resolve, false);

    function onUpgrade(_status: number, raw: Buffer[], socket: Duplex): void {
      // undici has removed its own listener, and 'close' follows every error.
      socket.on('error', () => {});
      try {
        const chosen = raw.find((_, at) => at % 2 === 1 && String(raw[at - 1]).toLowerCase() === 'upgrade');
        if (String(chosen).trim().toLowerCase() !== protocol.toLowerCase())
          throw new Error(`It did not switch to ${protocol}.`);
        resolve({ socket, headers: readHeaders(raw) });
      } catch (error) {
        socket.destroy();
        resolve(errorResponse(failure(CODES.upstreamInvalid, error), request));
      }
    }

    const dispatch: Dispatcher['dispatch'] = (options, handler) =>
      dispatcher.dispatch({ ...options, upgrade: protocol }, Object.assign(handler, { onUpgrade }));
    call.start({ dispatch } as Dispatcher, destination);
  });
}
