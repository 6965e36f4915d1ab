import assert from 'node:assert/strict';
import net from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { halvesOf, headersOf, UPGRADES } from './messages.js';
import { endsConnection, readAnswers } from './read-answers.js';

/** A binary WebSocket message of one byte, with a mask of zeros, and its echo. */
const MESSAGE = Buffer.from([0x82, 0x81, 0, 0, 0, 0, 7]);
const ECHO = Buffer.from([0x82, 0x01, 7]);

const WAYS_TO_LEAVE = {
  closing: (socket) => socket.destroy(),
  resetting: (socket) => socket.resetAndDestroy(),
  // The server may not hear of it behind an unread upload, so the client does not wait for ever.
  ending: (socket) => socket.end() && setTimeout(() => socket.destroy(), 100).unref(),
};

/** Sends a connection's requests, and gives for each `{ answer, mayBeReset, isRefused, isBehindAnother }`. */
export async function talkHttp1(port, { requests, isPipelined, leaves }, departure) {
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
  let received = '';
  let wake = () => {};
  socket.on('error', () => {});
  socket.on('connect', () => wake()).on('close', () => wake());
  socket.on('data', (data) => {
    received += data;
    departure.reach('head');
    wake();
  });

  const read = () => readAnswers(received, requests);
  const send = (data) => socket.writable && socket.write(data);
  async function until(isReady) {
    while (!socket.destroyed && !isReady(read())) {
      await new Promise((resolve) => {
        wake = resolve;
      });
    }
  }

  async function sendBody(request) {
    const [first, second] = halvesOf(request).map((half) => (request.isChunked ? chunk(half) : half));
    send(first);
    await nextTurn();
    departure.reach('upload');
    send(second);
    if (request.isChunked) send('0\r\n\r\n');
  }

  try {
    await until(() => !socket.connecting);
    departure.start(() => socket.destroyed || WAYS_TO_LEAVE[leaves?.by ?? 'closing'](socket));
    for (const [index, request] of requests.entries()) {
      send(headOf(request));
      const waits = request.body && request.expectsContinue && !isPipelined;
      if (waits) await until(({ answers, isContinued }) => isContinued || answers[index]);
      if (request.body && !(waits && endsConnection(read().answers[index]))) await sendBody(request);
      if (index === requests.length - 1) departure.reach('sent');
      // What follows an offer belongs to the new protocol, if that is taken up.
      if (isPipelined && !request.upgrade) continue;
      await until(({ answers }) => answers[index]?.isWhole);
      if (endsConnection(read().answers[index])) break;
    }

    await until(({ answers }) => answers.at(-1)?.status === 101 || answers[requests.length - 1]?.isWhole);
    if (read().answers.at(-1)?.status === 101) {
      send(MESSAGE);
      await until(({ answers }) => answers.at(-1).body.length >= ECHO.length);
      if (!departure.hasLeft) assert.deepEqual(read().answers.at(-1).body, ECHO);
    }
  } finally {
    socket.destroy();
  }

  const { answers, isRefused } = read();
  return requests.map((request, index) => ({
    answer: answers[index],
    mayBeReset: isPipelined && (index < requests.length - 1 || request.body !== undefined),
    isRefused: isRefused && index === answers.length,
    isBehindAnother: index > 0 && (!answers[index - 1]?.isWhole || endsConnection(answers[index - 1])),
  }));
}

function headOf(request) {
  const headers = { host: 'shop.example', ...headersOf(request), ...UPGRADES[request.upgrade] };
  if (request.body && request.isChunked) headers['transfer-encoding'] = 'chunked';
  const fields = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${request.method} ${request.url} HTTP/1.1\r\n${fields.join('')}\r\n`;
}

function chunk(bytes) {
  if (bytes.length === 0) return bytes;
  return Buffer.concat([Buffer.from(`${bytes.length.toString(16)}\r\n`), bytes, Buffer.from('\r\n')]);
}
