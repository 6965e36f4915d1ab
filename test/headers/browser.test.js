import { chainHandlers, html } from '@plyware/core';
import { recover } from '@plyware/errors';
import { securityHeaders } from '@plyware/headers';
import ava from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';

const test = needing(ava.serial, 'Chromium', chromium);
const openPage = useBrowser(ava);

const scripts = ({ context }) =>
  html(
    `<script nonce="${context.cspNonce}">window.ran = ['with']</script><script>ran.push('without')</script>`,
  );

test('Chromium runs only the script with the nonce, and withholds the camera', async (t) => {
  const page = await openPage(t, (await start(t, securityHeaders({ nonce: true })(scripts))).url);
  t.deepEqual(await page.evaluate('ran'), ['with']);
  t.false(await page.evaluate('document.featurePolicy.allowsFeature("camera")'));
});

test('a report-only policy blocks nothing', async (t) => {
  const layer = securityHeaders({
    nonce: true,
    contentSecurityPolicy: false,
    contentSecurityPolicyReportOnly: {},
  });
  const page = await openPage(t, (await start(t, layer(scripts))).url);
  t.deepEqual(await page.evaluate('ran'), ['with', 'without']);
});

test('another origin cannot frame a page', async (t) => {
  const inner = () => html('<p>inner</p>');
  const [open, guarded] = [await start(t, inner), await start(t, securityHeaders()(inner))];
  const outer = await start(t, () =>
    html(`<iframe src="${open.url}"></iframe><iframe src="${guarded.url}"></iframe>`),
  );
  const frames = (await openPage(t, outer.url)).mainFrame().childFrames();
  t.deepEqual(
    frames.map((frame) => frame.url().startsWith('http:')),
    [true, false],
  );
});

test("Chromium is given recover's page, which shows a trace as text", async (t) => {
  const stack = chainHandlers(securityHeaders(), recover({ exposeTo: ['127.0.0.1'] }));
  const { url } = await start(
    t,
    stack(() => Promise.reject(new Error('<i>boom</i>'))),
  );
  const page = await openPage(t, url);
  t.is(await page.title(), '500 Internal Server Error');
  t.regex(await page.textContent('pre'), /^Error: <i>boom<\/i>\n/);
});
