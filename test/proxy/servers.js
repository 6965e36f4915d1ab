import http from 'node:http';
import { proxy } from '@plyware/proxy';
import { listen, start } from '../support/server.js';

/** Answers with what it was asked. */
export async function mirror(req, res) {
  const body = Buffer.concat(await req.toArray()).toString();
  res.end(JSON.stringify({ method: req.method, url: req.url, headers: req.headers, body }));
}

/** A proxy before a server, or before a `(req, res)` listener. `base` is the target's path, and `stack` wraps the proxy. */
export async function startProxy(
  t,
  upstream,
  { base = '', stack = (handler) => handler, serving, ...options } = {},
) {
  const target = await listen(t, typeof upstream === 'function' ? http.createServer(upstream) : upstream);
  return { ...(await start(t, stack(proxy({ target: target.url + base, ...options })), serving)), target };
}
