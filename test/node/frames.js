import net from 'node:net';
import { eventually } from '../support/async.js';

export const [DATA, HEADERS, RST_STREAM, SETTINGS, PING, GOAWAY] = [0, 1, 3, 4, 6, 7];
export const END_STREAM = 1;
const END_HEADERS = 4;
const ACK = 1;

/** HTTP/2 frame by frame, for what Node's client will not send or does not show. */
export function rawHttp2(t, port) {
  const socket = net.connect(port, '127.0.0.1').on('error', () => {});
  t.teardown(() => socket.destroy());
  const frames = [];
  let rest = Buffer.alloc(0);
  socket.on('data', (data) => {
    rest = Buffer.concat([rest, data]);
    while (rest.length >= 9 && rest.length >= 9 + rest.readUIntBE(0, 3)) {
      const end = 9 + rest.readUIntBE(0, 3);
      frames.push({
        type: rest[3],
        flags: rest[4],
        id: rest.readUInt32BE(5),
        payload: rest.subarray(9, end),
      });
      rest = rest.subarray(end);
    }
  });

  function send(type, flags, id, payload = '') {
    const head = Buffer.from([0, 0, 0, type, flags, 0, 0, 0, id]);
    head.writeUIntBE(Buffer.byteLength(payload), 0, 3);
    socket.write(Buffer.concat([head, Buffer.from(payload)]));
  }
  const received = (type, where = () => true) =>
    eventually(() => frames.find((frame) => frame.type === type && where(frame)));

  socket.write('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n');
  send(SETTINGS, 0, 0);
  let pings = 0;
  return {
    socket,
    frames,
    send,
    received,
    closed: new Promise((resolve) => socket.once('close', resolve)),
    request(id, headers, flags = 0) {
      const all = { ':method': 'POST', ':scheme': 'http', ':path': '/', ':authority': 'a', ...headers };
      // HPACK's plainest form: a literal name and a literal value, each shorter than 127 bytes.
      const fields = Object.entries(all).map(([name, value]) =>
        Buffer.from([0, name.length, ...Buffer.from(name), value.length, ...Buffer.from(value)]),
      );
      send(HEADERS, END_HEADERS | flags, id, Buffer.concat(fields));
    },
    reset: (id, code) => send(RST_STREAM, 0, id, Buffer.from([0, 0, 0, code])),
    /** Waits until the server has read all that was sent. */
    async roundTrip() {
      const payload = String(++pings).padStart(8);
      send(PING, 0, 0, payload);
      await received(PING, (frame) => frame.flags === ACK && frame.payload.toString() === payload);
    },
  };
}
