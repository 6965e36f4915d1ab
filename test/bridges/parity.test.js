import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { call, listen } from '../support/server.js';
import { EXPRESSES, mountingsOf, passing, postJson, slow } from './apps.js';

const FILE = fileURLToPath(import.meta.url);
const LARGE = Buffer.alloc(3_000_000, 'plyware');
const sendFile = (_, res) => res.sendFile(FILE, { dotfiles: 'allow' });
const codeOf = (act) => {
  try {
    act();
    return 'no error';
  } catch (error) {
    return error.code;
  }
};

/** Each is a route and, if it is not a plain GET, the request for it. */
const CASES = {
  'res.json': [(_, res) => res.status(201).json({ name: 'Zoë' })],
  'a large res.send': [(_, res) => res.send(LARGE)],
  'res.redirect with cookies': [(_, res) => res.cookie('a', '1').cookie('b', '2').redirect('/there')],
  'res.sendStatus(204)': [(_, res) => res.sendStatus(204)],
  'an empty end': [(_, res) => res.end()],
  'headers that are not text': [(_, res) => res.setHeader('x-a', true).setHeader('x-b', [1, 2]).end()],
  'writeHead with a status': [(_, res) => res.writeHead(202).end('a')],
  'writeHead with a record': [
    (_, res) => res.writeHead(202, { 'X-A': 1, 'Set-Cookie': ['a', 'b'] }).end('a'),
  ],
  'writeHead with a reason': [(_, res) => res.writeHead(202, 'Fine', { 'x-a': '1' }).end('a')],
  'writeHead with no reason': [(_, res) => res.writeHead(202, undefined, { 'x-a': '1' }).end('a')],
  'writeHead with a list': [(_, res) => res.set('x-a', '0').writeHead(202, ['x-a', '1', 'x-b', '2']).end()],
  setHeaders: [(_, res) => res.setHeaders(new Map([['x-a', '1']])).end()],
  'writes in several encodings': [
    (_, res) => {
      res.write('é');
      res.write('c3a9', 'hex');
      res.write('');
      res.write(new Uint8Array([65]));
      res.end('é', 'latin1');
    },
  ],
  'writes that wait for their callbacks and reuse a buffer': [
    async (_, res) => {
      const buffer = Buffer.alloc(5000);
      for (let count = 0; count < 50; count++) {
        await new Promise((resolve) => res.write(buffer.fill(count), resolve));
      }
      res.end();
    },
  ],
  pipe: [(_, res) => createReadStream(FILE).pipe(res)],
  pipeline: [(_, res) => pipeline(Readable.from([LARGE, LARGE]), res)],
  sendFile: [sendFile],
  'sendFile with a range': [sendFile, { headers: { range: 'bytes=10-29' } }],
  'sendFile with a range past the end': [sendFile, { headers: { range: 'bytes=99999999-' } }],
  'sendFile to HEAD': [sendFile, { method: 'HEAD' }],
  'sendFile of what the client has': [sendFile, { headers: { 'if-none-match': '*' } }],
  'res.json to HEAD': [(_, res) => res.json({ a: 1 }), { method: 'HEAD' }],
  'no route': [(_, __, next) => next(), postJson({})],
  'an error handler': [(_, __, next) => next(Object.assign(new Error('no'), { status: 418 }))],
  'the state of the response at each step': [
    (_, res) => {
      const states = [res.headersSent, res.writableEnded];
      res.writeHead(200, { 'x-a': '1' });
      states.push(res.headersSent, res.writableEnded, res.getHeader('x-a'));
      res.end(JSON.stringify(states));
    },
  ],
  'mistakes, with the errors of Node': [
    (_, res) => {
      const before = [() => res.setHeader('x', 'a\nb'), () => res.write(1), () => res.write(null)].map(
        codeOf,
      );
      res.flushHeaders();
      const after = [() => res.set('x', 'a'), () => res.removeHeader('x'), () => res.writeHead(500)].map(
        codeOf,
      );
      res.end([before, after].join());
    },
  ],
};

async function answerOf(t, listener, options) {
  const { url } = await listen(t, createServer(listener));
  const { status, headers, body } = await call(url, options);
  // Where the whole body is known, we give its length in place of chunks.
  const { date, 'transfer-encoding': _, 'content-length': length, ...rest } = headers;
  return { status, headers: rest, length: length ?? String(body.length), body: body.toString('base64') };
}

for (const [version, express] of Object.entries(EXPRESSES)) {
  const { bare, bridged } = mountingsOf(express);
  for (const [title, [route, options]] of Object.entries(CASES)) {
    test.serial(`${version} answers as it does without us: ${title}`, async (t) => {
      const routes = (app) =>
        app.use(route).use((error, _req, res, _next) => res.status(error.status).send(error.message));
      const expected = await answerOf(t, bare(routes), options);
      for (const [name, mount] of Object.entries(bridged)) {
        t.deepEqual(await answerOf(t, mount(passing, routes), options), expected, name);
        t.deepEqual(await answerOf(t, mount(slow, routes), options), expected, `${name}, slow`);
      }
    });
  }
}
