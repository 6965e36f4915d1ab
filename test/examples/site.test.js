import { html } from '@plyware/core';
import ava from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { startExample } from '../support/process.js';
import { call, start } from '../support/server.js';

const test = needing(ava.serial, 'Chromium', chromium);
const openPage = useBrowser(ava);

async function openSite(t, path) {
  const site = await startExample(t, 'site');
  const page = await openPage(t, 'about:blank');
  const complaints = [];
  page.on('console', (message) => complaints.push(message.text()));
  await page.goto(site.url + path);

  const press = (name) =>
    Promise.all([page.waitForEvent('load'), page.getByRole('button', { name }).click()]);
  async function signIn(name, password) {
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Password').fill(password);
    await press('Sign in');
  }
  return {
    ...site,
    page,
    complaints,
    press,
    signIn,
    shown: () => page.locator('h1, [role=status]').allTextContents(),
    cookie: async () =>
      (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; '),
  };
}

test('a visitor goes from the static page through a login and a saved note to a logout', async (t) => {
  const { url, page, output, complaints, press, signIn, shown, cookie } = await openSite(t, '/');
  const opensAccount = async (copy) =>
    (await call(`${url}/account`, { headers: { cookie: copy } })).status === 200;
  t.deepEqual([await shown(), await cookie()], [['Notebook'], '']);
  t.is(await page.evaluate('getComputedStyle(document.body).maxWidth'), '480px');

  await page.getByRole('link', { name: 'Your account' }).click();
  await page.waitForURL('**/login');
  t.deepEqual(await shown(), ['Sign in', 'Please sign in first.']);
  const before = await cookie();

  await signIn('ann', 'secret');
  t.deepEqual(await shown(), ['Account of ann', 'Welcome, ann.']);
  const during = await cookie();
  t.deepEqual([await opensAccount(before), await opensAccount(during)], [false, true]);
  t.is(await page.evaluate('document.cookie'), '');

  const note = '"><b>Thé & 茶</b>';
  await page.getByLabel('Note').fill(note);
  await press('Save');
  t.deepEqual(await shown(), ['Account of ann', 'Your note is saved.']);
  await page.reload();
  t.deepEqual([await shown(), await page.getByLabel('Note').inputValue()], [['Account of ann'], note]);

  await press('Sign out');
  t.deepEqual(await shown(), ['Sign in', 'You are signed out.']);
  t.false(await opensAccount(during));
  await page.goBack();
  t.deepEqual(await shown(), ['Sign in', 'Please sign in first.']);
  t.deepEqual([complaints, output.stderr], [[], '']);
});

test('a wrong password or name shows one message, keeps the name, and starts no session', async (t) => {
  const { page, signIn, shown, cookie } = await openSite(t, '/login');
  for (const [name, password] of [
    ['ann', 'wrong'],
    ['"><i>', 'secret'],
  ]) {
    await signIn(name, password);
    t.deepEqual(await shown(), ['Sign in', 'The name or the password is wrong.']);
    t.deepEqual([await page.getByLabel('Name').inputValue(), await cookie()], [name, '']);
  }
});

test("another origin's forms are refused, though the browser sends the cookie with them", async (t) => {
  const { url, page, signIn, shown, cookie } = await openSite(t, '/login');
  await signIn('ann', 'secret');
  // Another port is the same site, so SameSite is no help here.
  const other = await start(t, ({ path }) =>
    html(`<form method="post" action="${url}${path}"><input name="note" value="forged"><button>Win</button>`),
  );
  for (const path of ['/account/note', '/logout', '/login']) {
    await page.goto(other.url + path);
    const [response] = await Promise.all([page.waitForResponse(url + path), page.click('button')]);
    t.deepEqual([response.status(), await response.request().headerValue('cookie')], [403, await cookie()]);
    await page.waitForURL(url + path);
  }
  await page.goto(`${url}/account`);
  t.deepEqual([await shown(), await page.getByLabel('Note').inputValue()], [['Account of ann'], '']);
});
