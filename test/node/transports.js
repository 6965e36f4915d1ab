import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import test from 'ava';
import { certificates, openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';

export const tlsTest = needing(test, 'openssl', openssl);

/** Every way to reach `serve`. */
export const transports = [
  { name: 'HTTP/1.1', test },
  { name: 'HTTPS', test: tlsTest, isSecure: true },
  { name: 'h2c', test, isHttp2: true },
  { name: 'HTTP/2', test: tlsTest, isSecure: true, isHttp2: true },
];

/** Serves a handler over a transport, and notes its `requests` and `outcomes`. `client()` makes a client for it. */
export async function startOver(t, { isSecure, isHttp2 = false }, handler, options) {
  const made = isSecure ? await certificates() : undefined;
  const requests = [];
  const outcomes = [];
  function watched(request) {
    requests.push(request);
    request.onFinish((outcome) => outcomes.push(outcome));
    return handler(request);
  }
  const started = await start(t, watched, { tls: made?.server, http2: isHttp2, ...options });
  const client = () => (isHttp2 ? http2Client : http1Client)(t, started.url, { ca: made?.ca.cert });
  return { ...started, requests, outcomes, client };
}

/** A keep-alive client. `open(path, { method, headers, body })` resolves at the head, and `call` at the end. */
export function http1Client(t, url, options) {
  const { Agent, request } = url.startsWith('https') ? https : http;
  const agent = new Agent({ keepAlive: true, ...options });
  t.teardown(() => agent.destroy());
  return withCall({
    async open(path, { body, ...rest } = {}) {
      const sent = request(url + path, { agent, ...rest }).on('error', () => {});
      const [response] = await once(sent.end(body), 'response');
      const { statusCode: status, headers, socket } = response;
      return { status, headers, socket, body: response.on('error', () => {}) };
    },
  });
}

/** The same on one HTTP/2 `session`. `begin(headers)` gives a stream with its sending side still open. */
export function http2Client(t, url, options) {
  const session = http2.connect(url, options).on('error', () => {});
  t.teardown(() => session.destroy());
  const begin = (headers, more) =>
    session.request(headers, { endStream: false, ...more }).on('error', () => {});
  return withCall({
    session,
    begin,
    open(path, { method = 'GET', headers, body } = {}) {
      const stream = begin(
        { ':method': method, ':path': path, ...headers },
        { endStream: body === undefined },
      );
      if (body !== undefined) stream.end(body);
      return headOf(stream);
    },
  });
}

/** The response on an HTTP/2 stream, at its head. */
export function headOf(stream) {
  return new Promise((resolve, reject) => {
    stream.once('response', (headers) => resolve({ status: headers[':status'], headers, body: stream }));
    stream.once('close', () =>
      reject(Object.assign(stream.errored ?? new Error('No response'), { rstCode: stream.rstCode })),
    );
  });
}

/** Reads the rest of a response. */
export async function whole(opening) {
  const response = await opening;
  const body = Buffer.concat(await response.body.toArray());
  return { ...response, body, text: body.toString(), json: () => JSON.parse(body) };
}

function withCall(client) {
  return { ...client, call: (path = '/', options = {}) => whole(client.open(path, options)) };
}
