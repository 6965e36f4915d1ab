import type { Socket } from 'node:net';
import { systemClock } from '@plyware/core/kit';

/** Judges the bytes that have arrived so far, or gives undefined to wait for more. */
type Test = (start: Buffer) => boolean | undefined;

/** How the connection preface begins (RFC 9113 §3.4). No HTTP/1 request does, since the method is reserved. */
export const HTTP2_START: Test = startsWith(Buffer.from('PRI '));

/** The type of a handshake record (RFC 8446 §5.1). */
export const TLS_START: Test = startsWith(Buffer.of(22));

/** Tells whether a connection's first bytes pass `test`. The socket is left paused, with those bytes still to be read. */
export function sniff(socket: Socket, test: Test, limitMs: number, then: (matches: boolean) => void): void {
  const drop = (): void => void socket.destroy();
  const cancel = systemClock.after(limitMs, drop);
  let start = Buffer.alloc(0);

  function onData(chunk: Buffer): void {
    start = Buffer.concat([start, chunk]);
    const matches = test(start);
    if (matches === undefined) return;
    cancel();
    socket.off('data', onData).off('end', drop).off('error', drop).off('close', cancel);
    socket.pause().unshift(start);
    then(matches);
  }

  socket.on('data', onData).on('end', drop).on('error', drop).on('close', cancel).resume();
}

function startsWith(prefix: Buffer): Test {
  return (start) => {
    const known = Math.min(start.length, prefix.length);
    const matches = start.compare(prefix, 0, known, 0, known) === 0;
    return matches && known < prefix.length ? undefined : matches;
  };
}
