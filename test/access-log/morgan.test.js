import { once } from 'node:events';
import { createWriteStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { accessLog } from '@plyware/access-log';
import { inject, text } from '@plyware/core';
import { toConnect } from '@plyware/node';
import test from 'ava';
import express from 'express';
import morgan from 'morgan';
import { startApp } from '../bridges/apps.js';
import { tree } from '../static/tree.js';
import { eventually, fakeClock } from '../support/async.js';
import { call } from '../support/server.js';
import { collecting, lineOf } from './logging.js';

const withoutTimes = (line) =>
  line
    .replace(/\d\d:\d\d:\d\d(?!:)/g, '00:00:00')
    .replace(/\d+\.(\d+)(?= ms|Z)/g, (_, digits) => `${digits.length} digits`);

for (const format of [
  'tiny',
  'short',
  'default',
  ':date[iso] :date[clf] :date[web] :pid :req[X-Note] :req[absent] :res[x-early] :res[etag]',
  '100% :response-time[1] ms :total-time ms :total-time[5] ms',
]) {
  test(`"${format}" gives morgan's line`, async (t) => {
    const { layer, lines } = collecting({ format });
    let theirs;
    const { url } = await startApp(t, express, (app) => {
      app.set('trust proxy', 'loopback').use((_, res, next) => res.set('x-early', '1') && next());
      app.use(morgan(format, { stream: { write: (line) => (theirs = line.trimEnd()) } }));
      app.use('/api', toConnect(layer, { trustProxy: true }), (_, res) => res.status(201).send('made'));
    });
    const headers = {
      'x-forwarded-for': '192.0.2.7',
      'x-note': 'a "b"',
      referrer: '/from',
      'user-agent': 'test',
    };
    await call(`${url}/api/orders?page=2`, { auth: 'ann:secret', headers });
    await eventually(() => theirs && lines[0]);
    t.is(withoutTimes(lines[0]), withoutTimes(theirs));
  });
}

test('%^FB is the time to the first byte, and :url masks credentials', async (t) => {
  t.regex(await lineOf('%^FB'), /^\d+$/);
  t.notRegex(await lineOf(':url', { url: '/?token=secret' }), /secret/);
});

test('a function that returns nothing leaves the line out', async (t) => {
  for (const nothing of [undefined, null]) {
    const { layer, lines } = collecting({ format: () => nothing });
    await (
      await inject(
        layer(() => text('')),
        { report: () => t.fail() },
      )
    ).outcome;
    t.deepEqual(lines, []);
  }
});

test('a token that fails is reported, and the line is kept', async (t) => {
  const reports = [];
  const tokens = { broken: ({ req }) => req.id, late: async () => 1, zero: () => 0 };
  const { layer, lines } = collecting({ format: ':broken :late :zero :status', tokens });
  await (
    await inject(
      layer(() => text('')),
      { report: (error) => reports.push(error) },
    )
  ).bytes();
  t.deepEqual([lines, reports.length], [['- - 0 200'], 2]);
});

test('a mistake in a token throws at set-up', (t) => {
  t.throws(() => accessLog({ format: ':methd' }), { message: /no token ":methd"/ });
  for (const format of [':req', ':date[unix]', ':response-time[x]'])
    t.throws(() => accessLog({ format }), { message: /no valid argument/ });
  t.throws(() => accessLog({ tokens: { id: 'req.id' } }), { message: /functions by name/ });
});

test('onStart writes a line before the handler runs', async (t) => {
  for (const [onStart, expected] of [
    [true, ['GET /a - - - - ms']],
    ['> :method :url', ['> GET /a']],
    [({ url }) => `> ${url}`, ['> /a']],
    [() => {}, []],
  ]) {
    const { layer, lines } = collecting({ format: 'tiny', onStart });
    await (
      await inject(
        layer(() => text(String(t.deepEqual(lines, expected)))),
        { url: '/a' },
      )
    ).bytes();
    t.is(lines.length, expected.length + 1);
  }
});

test("a logger's entry at the start has no status", async (t) => {
  const calls = [];
  const log = accessLog({
    onStart: true,
    logger: { info: (entry, message) => calls.push([entry.statusCode, message]) },
  });
  await (await inject(log(() => text('')))).bytes();
  t.deepEqual(calls, [
    [undefined, 'GET / started'],
    [200, 'GET / 200'],
  ]);
});

test('lines for a busy file share a write, and ending the file loses none', async (t) => {
  const [path, clock] = [join(tree(t, {}), 'access.log'), fakeClock()];
  const stream = createWriteStream(path);
  const handler = accessLog({ format: '%U', stream, clock })(() => text(''));
  const log = (url) => inject(handler, { url }).then(() => nextTurn());
  const written = () => stream.bytesWritten + stream.writableLength;

  await log('/a');
  t.is(written(), 3);
  await log('/b').then(() => log('/c'));
  t.is(written(), 3);
  clock.advance(50);
  t.is(written(), 9);
  await log('/d');
  await once(stream.end(), 'close');
  t.is(readFileSync(path, 'utf8'), '/a\n/b\n/c\n/d\n');
});
