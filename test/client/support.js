import { once } from 'node:events';
import http from 'node:http';
import { listen } from '../support/server.js';

/**
 * A node:http server that gives these replies in turn, the last for ever. Each is a status, or `(res, seen)`.
 * `seen` lists `{ method, url, headers, body, res }` for each request.
 */
export async function server(t, ...replies) {
  const seen = [];
  const { url, port } = await listen(t, http.createServer(recording(seen, replies)));
  return { url, port, seen };
}

export function recording(seen, replies) {
  return (req, res) => {
    const chunks = [];
    req
      .on('data', (chunk) => chunks.push(chunk))
      .on('end', () => {
        const entry = {
          method: req.method,
          url: req.url,
          headers: req.headers,
          body: Buffer.concat(chunks),
          res,
          socket: req.socket,
        };
        const reply = replies[Math.min(seen.push(entry), replies.length) - 1];
        if (typeof reply === 'number') res.writeHead(reply).end();
        else reply(res, entry);
      });
  };
}

export const answer =
  (body, headers = {}, status = 200) =>
  (res) =>
    res.writeHead(status, headers).end(body);
export const answerJson = (value, status = 200) =>
  answer(JSON.stringify(value), { 'content-type': 'application/json' }, status);
export const redirectTo = (location, status = 302) => answer('', { location }, status);
export const reset = (res) => res.socket.resetAndDestroy();
export const stall = () => {};
export const half = (res) => res.writeHead(200, { 'content-length': 10 }).write('half', () => res.destroy());
export const unending = (res) => res.write('start');

/** The URL of a server that the test started and has stopped. Nothing else listens on its loopback address. */
export async function gone() {
  const stopped = http.createServer().listen(0, '127.0.0.9');
  await once(stopped, 'listening');
  const { port } = stopped.address();
  await once(stopped.close(), 'close');
  return `http://127.0.0.9:${port}`;
}

/** A `lookup` that gives these addresses for any name. */
export const lookupOf =
  (...addresses) =>
  (_name, { all }, callback) =>
    all
      ? callback(
          null,
          addresses.map((address) => ({ address, family: 4 })),
        )
      : callback(null, addresses[0], 4);
