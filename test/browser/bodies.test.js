import { PassThrough, Readable } from 'node:stream';
import { compress } from '@plyware/compress';
import { chainHandlers, json, sse, stream } from '@plyware/core';
import { cors } from '@plyware/cors';
import { eventually } from '../support/async.js';
import { certificates, openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { test as browserTest, twoOrigins } from './origins.js';

const ROWS = Array.from({ length: 2000 }, (_, id) => ({ id, name: `Bücher ${id}` }));
const TEXT = { headers: { 'content-type': 'text/plain; charset=utf-8' } };
const live = () => new PassThrough({ objectMode: true });

for (const version of ['1.1', '2.0']) {
  const isHttp2 = version === '2.0';
  const test = (title, body) =>
    (isHttp2 && !openssl ? needing(browserTest, 'openssl', openssl) : browserTest)(
      `HTTP/${version}: ${title}`,
      body,
    );

  async function compressed(t, handler, compressOptions) {
    const stackFor = (origins) =>
      chainHandlers(
        cors({ origins, exposeHeaders: ['Content-Encoding'] }),
        compress({ encodings: ['br'], ...compressOptions }),
      )(handler);
    return twoOrigins(t, stackFor, isHttp2 ? { http2: true, tls: (await certificates()).server } : {});
  }

  test('brotli is decoded, whole or streamed', async (t) => {
    const lines = ROWS.map(({ name }) => `${name}\n`);
    const { fetch, seen } = await compressed(t, ({ path }) =>
      path === '/whole' ? json(ROWS) : stream(Readable.from(lines), TEXT),
    );
    const headers = { 'content-encoding': 'br' };
    t.like(await fetch('/whole'), { headers, text: JSON.stringify(ROWS) });
    t.like(await fetch('/stream'), { headers, text: lines.join('') });
    t.is(seen[0].connection.httpVersion, version);
  });

  test('a body that fails midway is a failure for the page too', async (t) => {
    async function* failing() {
      yield 'part'.repeat(1000);
      throw new Error('disk');
    }
    const { fetch, reports } = await compressed(t, () => stream(failing(), TEXT));
    t.deepEqual(await fetch('/'), { failed: 'TypeError' });
    t.is(reports[0].message, 'disk');
  });

  for (const coding of [null, 'br']) {
    test(`each event arrives before the next is sent, in ${coding ?? 'no coding'}, and leaving closes the source`, async (t) => {
      const events = live();
      const { page, url, seen } = await compressed(t, () => sse(events), { filter: () => coding !== null });
      await page.evaluate(listenInPage, url);
      events.write({ event: 'order', id: 7, data: { total: 'é' } });
      t.deepEqual(await heard(page, 1), ['order', '7', '{"total":"é"}']);
      events.write('two\nlines');
      t.deepEqual(await heard(page, 2), ['message', '7', 'two\nlines']);

      await page.evaluate(() => window.source.close());
      await eventually(() => events.destroyed);
      t.is(seen[0].signal.reason.code, 'client_closed');
      const { response } = await new Promise((resolve) => seen[0].onFinish(resolve));
      t.is(response.headers.get('content-encoding'), coding);
    });
  }

  test('an EventSource that is cut reconnects with its last id', async (t) => {
    const first = live();
    const { page, url } = await compressed(t, ({ headers }) =>
      sse(headers.has('last-event-id') ? live().end(`after ${headers.get('last-event-id')}`) : first),
    );
    await page.evaluate(listenInPage, url);
    first.write({ id: 41, retryMs: 10, data: 'first' });
    await heard(page, 1);
    first.destroy(new Error('The feed broke.'));
    t.is((await heard(page, 2))[2], 'after 41');
  });

  test('a page can read the 503 of a shutdown', async (t) => {
    const untilAborted = ({ scope }) => new Promise((_, reject) => scope.onAbort(reject));
    const { fetch, seen, server } = await compressed(t, untilAborted);
    const answer = fetch('/');
    await eventually(() => seen[0]);
    await server.close({ graceMs: 0 });
    t.like(JSON.parse((await answer).text), { status: 503, code: 'shutting_down' });
  });
}

browserTest('an EventSource from a refused origin fails, and hears nothing', async (t) => {
  const { page, url } = await twoOrigins(t, () =>
    cors({ origins: 'https://other.test' })(() => sse(live().end('secret'))),
  );
  await page.evaluate(listenInPage, url);
  await eventually(() => page.evaluate(() => window.source.readyState === EventSource.CLOSED));
  t.deepEqual(await page.evaluate(() => window.heard), []);
});

function listenInPage(url) {
  window.heard = [];
  window.source = new EventSource(url);
  for (const name of ['message', 'order']) {
    window.source.addEventListener(name, (event) =>
      window.heard.push([event.type, event.lastEventId, event.data]),
    );
  }
}

function heard(page, count) {
  return eventually(() => page.evaluate((at) => window.heard[at], count - 1));
}
