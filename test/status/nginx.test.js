import { setImmediate as tick } from 'node:timers/promises';
import { inject, text } from '@plyware/core';
import { status } from '@plyware/status';
import test from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { hasNginx, startNginx } from '../support/proxies.js';
import { call, start } from '../support/server.js';

const hello = () => text('hello');
const CURL = { 'user-agent': 'curl/8.5.0', accept: '*/*' };
const POWERSHELL = { 'user-agent': 'Mozilla/5.0 (Linux; en-US) PowerShell/7.4.0' };
const statusOf = async (answer) => (await answer).status;
const PLACES = ['plain', 'kept', 'sockets'];
const withNginx = needing(test, 'nginx', hasNginx);
const withBoth = needing(test, 'nginx and Chromium', hasNginx && chromium);
const openPage = useBrowser(test);

/** The page, directly at `url` and behind an nginx that adds no header, set up in each of the usual ways. */
async function behindNginx(t) {
  const { url } = await start(t, status()(hello));
  const nginx = await startNginx(
    ({ port }) => `server {
      listen 127.0.0.1:${port};
      proxy_http_version 1.1;
      location /plain/ { proxy_pass ${url}/; }
      location /kept/ { proxy_pass ${url}/; proxy_set_header Connection ""; }
      location /sockets/ {
        proxy_pass ${url}/;
        proxy_set_header Upgrade $http_upgrade;
        proxy_set_header Connection "upgrade";
      }
    }`,
  );
  t.teardown(nginx.stop);
  return { url, nginx };
}

withBoth('a browser gets the page directly, and not through nginx', async (t) => {
  const { url, nginx } = await behindNginx(t);
  const page = await openPage(t, `${url}/.status`);
  await page.locator('#connection', { hasText: 'Live' }).waitFor();
  t.is(await page.evaluate(async () => (await fetch('/.status', { method: 'HEAD' })).status), 200);
  t.is((await page.goto(`${url.replace('127.0.0.1', 'localhost')}/.status`)).status(), 200);
  for (const host of ['127.0.0.1', 'shop.test']) {
    for (const place of PLACES) {
      const address = `http://${host}:${nginx.port}/${place}/.status`;
      t.is((await page.goto(address)).status(), 403, address);
    }
  }
});

withNginx('behind an nginx that adds no header, the page is refused', async (t) => {
  const { nginx } = await behindNginx(t);
  for (const place of PLACES) {
    t.is(await statusOf(fetch(`${nginx.url}/${place}/.status`)), 403, place);
    t.is(await statusOf(fetch(`${nginx.url}/${place}/`)), 200, place);
  }
  for (const place of ['plain', 'sockets']) {
    t.is(await statusOf(call(`${nginx.url}/${place}/.status`, { headers: CURL })), 403, place);
  }
});

test('direct callers are let in, whether or not they keep the connection', async (t) => {
  const { url } = await start(t, status()(hello));
  for (const method of ['GET', 'HEAD']) {
    for (const headers of [{}, { 'user-agent': 'monitor' }]) {
      t.is(await statusOf(fetch(`${url}/.status`, { method, headers })), 200);
    }
  }
  const browser = { 'user-agent': 'Mozilla/5.0', 'accept-language': 'en', 'sec-fetch-mode': 'navigate' };
  t.is(await statusOf(inject(status()(hello), { url: '/.status', headers: browser })), 200);
  for (const headers of [{}, CURL, { ...CURL, connection: 'close' }, POWERSHELL]) {
    t.is(await statusOf(call(`${url}/.status`, { headers })), 200);
  }
});

test.serial('in production, the default guard warns once of the proxies that it cannot see', async (t) => {
  const warnings = [];
  process.on('warning', ({ message }) => warnings.push(message));
  async function read(options) {
    await inject(status(options)(hello), { url: '/.status' });
    await tick();
    return warnings.length;
  }
  t.is(await read(), 0);
  const before = process.env.NODE_ENV;
  t.teardown(() => Object.assign(process.env, { NODE_ENV: before }));
  process.env.NODE_ENV = 'production';
  t.deepEqual([await read({ guard: (next) => next }), await read(), await read()], [0, 1, 1]);
  t.regex(warnings[0], /"guard"/);
});
