import type { Socket } from 'node:net';
import { systemClock } from '@plyware/core/kit';

/** How the connection preface begins (RFC 9113 §3.4). No HTTP/1 request does, since the method is reserved. */
export const HTTP2_START: Buffer = Buffer.from('PRI ');

/** The type of a handshake record (RFC 8446 §5.1). */
export const TLS_START: Buffer = Buffer.of(22);

/** Tells whether a connection starts with `prefix`. The socket is left paused, with those bytes still to be read. */
export function sniff(
  socket: Socket,
  prefix: Buffer,
  limitMs: number,
  then: (matches: boolean) => void,
): void {
  const drop = (): void => void socket.destroy();
  const cancel = systemClock.after(limitMs, drop);
  let start = Buffer.alloc(0);

  function onData(chunk: Buffer): void {
    start = Buffer.concat([start, chunk]);
    const known = Math.min(start.length, prefix.length);
    const matches = start.compare(prefix, 0, known, 0, known) === 0;
    if (matches && known < prefix.length) return;
    cancel();
    socket.off('data', onData).off('end', drop).off('error', drop).off('close', cancel);
    socket.pause().unshift(start);
    then(matches);
  }

  socket.on('data', onData).on('end', drop).on('error', drop).on('close', cancel).resume();
}
