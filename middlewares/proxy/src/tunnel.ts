import { type Duplex, finished } from 'node:stream';
import { type HttpRequest, type HttpResponse, switchProtocols } from '@plyware/core';
import { isResponse, systemClock } from '@plyware/core/kit';
import { type Connections, type Destination, sendUpgrade } from '@plyware/upstream';
import { Frames, goingAway } from './frames.js';

/** How long one side has to take its last bytes and close, once there is nothing more for it. */
const LINGER_MS = 30_000;

/** Passes a WebSocket handshake on. Gives the target's refusal, or a 101 that joins the two connections. */
export async function openTunnel(
  connections: Connections,
  request: HttpRequest<unknown>,
  destination: Destination,
): Promise<HttpResponse> {
  const answer = await sendUpgrade(connections, request, destination, 'websocket');
  if (isResponse(answer)) return answer;

  const { socket: server, headers } = answer;
  let isJoined = false;
  // An outer layer may yet answer otherwise, or the client may leave.
  request.onFinish(() => isJoined || server.destroy());
  return switchProtocols(
    'websocket',
    (client, { shutdown }) => {
      isJoined = true;
      request.connection.socket?.setKeepAlive(true, 60_000);
      relay(client, server, shutdown, true);
      relay(server, client, shutdown, false);
    },
    { headers },
  );
}

/** One direction, with back-pressure. At shutdown it finishes the frame that is passing, and then says goodbye. */
function relay(from: Duplex, to: Duplex, shutdown: AbortSignal, isMasked: boolean): void {
  const frames = new Frames();
  const mustStop = (): boolean => shutdown.aborted && frames.isBetween;

  function end(last?: Buffer): void {
    from.resume();
    if (to.destroyed) return;
    if (to.writable) to.end(last);
    const cancel = systemClock.after(LINGER_MS, () => to.destroy());
    to.once('close', cancel);
  }

  from.on('data', (chunk: Buffer) => {
    if (!to.writable) return;
    let at = 0;
    while (at < chunk.length && !mustStop()) at = frames.advance(chunk, at);
    if (!to.write(chunk.subarray(0, at))) from.pause();
    if (mustStop()) end(goingAway(isMasked));
  });
  to.on('drain', () => from.resume()).once('close', () => from.resume());
  shutdown.addEventListener('abort', () => mustStop() && end(goingAway(isMasked)));
  // This also tells of a target that has come and gone while the 101 was on its way out through the layers.
  finished(from, { writable: false }, () => end());
}
