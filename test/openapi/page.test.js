import { basicAuth } from '@plyware/auth';
import { body } from '@plyware/body';
import { chainHandlers, inject, json } from '@plyware/core';
import { securityHeaders } from '@plyware/headers';
import { openapi } from '@plyware/openapi';
import { route, router } from '@plyware/router';
import test from 'ava';
import { z } from 'zod';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';
import { info } from './check.js';

const openPage = useBrowser(test);
const greet = route(
  {
    method: 'POST',
    path: '/greet',
    body: body({ schema: z.object({ name: z.string().meta({ examples: ['Ann'] }) }) }),
  },
  ({ context }) => json({ greeting: `Hello, ${context.body.name}` }),
);
const routes = router((r) => r.add(greet));

needing(
  test,
  'Chromium',
  chromium,
)('under a mount and the default CSP, the page calls the API', async (t) => {
  const api = openapi({ info, page: true })(routes);
  const { url } = await start(t, securityHeaders()(router((r) => r.mount('/v1', api))));
  const page = await openPage(t, 'about:blank');
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'request',
    (request) => /^(data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || complaints.push(request.url()),
  );

  const response = await page.goto(`${url}/v1/docs`);
  t.regex(response.headers()['content-security-policy'], /default-src 'self'/);
  await page.getByText('/greet').click();
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.getByRole('button', { name: 'Execute' }).click();
  await page.getByText('Hello, Ann').waitFor();
  t.deepEqual(complaints, []);
});

test('the guard covers the page and its files, and the title stays text', async (t) => {
  const guard = basicAuth({ users: { ann: 'secret' } });
  const app = chainHandlers(openapi({ info: { ...info, title: '</title>' }, page: '/help/api', guard }))(
    routes,
  );
  for (const url of ['/help/api', '/help/api/viewer.js']) t.is((await inject(app, { url })).status, 401);
  const page = await inject(app, {
    url: '/help/api',
    headers: { authorization: `Basic ${btoa('ann:secret')}` },
  });
  t.regex(await page.text(), /<title>&#60;\/title&#62;<.*data-url="\.\/\.\.\/openapi\.json"/s);
  t.is((await inject(openapi({ info })(routes), { url: '/docs' })).status, 404);
});
