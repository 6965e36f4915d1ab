import { text } from '@plyware/core';
import { cookieStore, session } from '@plyware/session';
import ava from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';
import { SECRET } from './visitor.js';

const test = needing(ava, 'Chromium', chromium);
const openPage = useBrowser(ava);

test('Chromium keeps a full sealed cookie with the default attributes, hides it, and drops it at logout', async (t) => {
  const handler = session({ store: cookieStore({ secrets: SECRET }) })(({ path, context }) => {
    if (path === '/fill') context.session.set('note', 'x'.repeat(2920));
    if (path === '/logout') context.session.destroy();
    return text(String(context.session.get('note')?.length));
  });
  const { url } = await start(t, handler);
  const page = await openPage(t, `${url}/fill`);
  await page.goto(url);
  t.deepEqual([await page.textContent('body'), await page.evaluate('document.cookie')], ['2920', '']);
  await page.goto(`${url}/logout`);
  t.deepEqual(await page.context().cookies(), []);
});
