import { readFileSync } from 'node:fs';
import { html } from '@plyware/core';
import { cspReports, errorReports } from '@plyware/reports';
import { router } from '@plyware/router';
import test from 'ava';
import { deferred } from '../support/async.js';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';

const openPage = useBrowser(test);
const inBrowser = needing(test, 'Chromium', chromium);

inBrowser("Chromium's violations arrive, and so do errors through the README's script", async (t) => {
  const readme = readFileSync(new URL('../../middlewares/reports/README.md', import.meta.url), 'utf8');
  const [, script] = /```js\n(.*?)```/s.exec(readme);
  const page = html(
    `<script>${script}</script><img src="/a.png"><script>throw new Error('broken')</script>`,
    {
      headers: { 'content-security-policy': "img-src 'none'; report-uri /reports/csp" },
    },
  );
  const [violation, error] = [deferred(), deferred()];
  const app = router((routes) => {
    routes.get('/', () => page);
    routes.post('/reports/csp', cspReports({ onReport: violation.resolve }));
    routes.post('/reports/errors', errorReports({ onReport: error.resolve }));
  });
  const { url } = await start(t, app);
  await openPage(t, url);
  t.like(await violation.promise, { directive: 'img-src', disposition: 'enforce', blocked: `${url}/a.png` });
  t.like(await error.promise, {
    message: 'Uncaught Error: broken',
    url: `${url}/`,
    line: script.split('\n').length,
  });
});
