import { html } from '@plyware/core';
import { upgrade, websocket } from '@plyware/websocket';
import test from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';

const openPage = useBrowser(test);

function talk(url) {
  return new Promise((resolve) => {
    const socket = new WebSocket(url.replace('http', 'ws'));
    socket.onopen = () => socket.send('hello');
    socket.onclose = ({ code, reason }) => resolve([code, reason, document.cookie]);
  });
}

needing(
  test,
  'Chromium',
  chromium,
)("a page reaches its own server's socket, and not another's", async (t) => {
  const reply = (socket) => socket.on('message', (data) => socket.close(4000, String(data)));
  const accept = () => websocket(reply).with({ headers: { 'set-cookie': 'seen=1' } });
  const handler = upgrade({ websocket: accept }, () => html('<p>'));
  const [own, other] = [await start(t, handler), await start(t, handler)];
  const page = await openPage(t, own.url);
  t.deepEqual(await page.evaluate(talk, other.url), [1006, '', '']);
  t.deepEqual(await page.evaluate(talk, own.url), [4000, 'hello', 'seen=1']);
});
