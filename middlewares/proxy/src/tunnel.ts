import { type Duplex, finished } from 'node:stream';
import { type HttpRequest, type HttpResponse, switchProtocols } from '@plyware/core';
import { isResponse, systemClock } from '@plyware/core/kit';
import { type Connections, type Destination, sendUpgrade } from '@plyware/upstream';
import { FrameTracker, goingAway } from './frames.js';

/** How long a socket has to flush and close after `end()`, before it is destroyed. */
const LINGER_MS = 30_000;

/** Forwards an upgrade. Returns the target's refusal, or a 101 that joins the two connections. */
export async function openTunnel(
  connections: Connections,
  request: HttpRequest<unknown>,
  destination: Destination,
  protocol: string,
): Promise<HttpResponse> {
  const result = await sendUpgrade(connections, request, destination, protocol);
  if (isResponse(result)) return result;

  const { socket: server, headers } = result;
  let isJoined = false;
  // An outer layer may still replace the 101, or the client may disconnect.
  request.onFinish(() => isJoined || server.destroy());
  return switchProtocols(
    protocol,
    (client, { shutdown }) => {
      isJoined = true;
      request.connection.socket?.setKeepAlive(true, 60_000);
      const isFramed = protocol === 'websocket';
      relay(client, server, shutdown, isFramed ? goingAway(true) : undefined);
      relay(server, client, shutdown, isFramed ? goingAway(false) : undefined);
    },
    { headers },
  );
}

/**
 * One direction, with back-pressure. At shutdown a WebSocket finishes the current frame, and then sends `closeFrame`.
 * Any other protocol is ended at once.
 */
function relay(from: Duplex, to: Duplex, shutdown: AbortSignal, closeFrame: Buffer | undefined): void {
  const frames = new FrameTracker();
  const mustStop = (): boolean => shutdown.aborted && frames.isAtBoundary;

  function end(last?: Buffer): void {
    from.resume();
    if (to.destroyed) return;
    if (to.writable) to.end(last);
    const cancel = systemClock.after(LINGER_MS, () => to.destroy());
    to.once('close', cancel);
  }

  from.on('data', (chunk: Buffer) => {
    if (!to.writable) return;
    let at = closeFrame ? 0 : chunk.length;
    while (at < chunk.length && !mustStop()) at = frames.advance(chunk, at);
    if (!to.write(chunk.subarray(0, at))) from.pause();
    if (mustStop()) end(closeFrame);
  });
  to.on('drain', () => from.resume()).once('close', () => from.resume());
  shutdown.addEventListener('abort', () => mustStop() && end(closeFrame));
  // This also fires for a target that closed while the 101 was on its way out through the layers.
  finished(from, { writable: false }, () => end());
}
