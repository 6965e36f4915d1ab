import { chainHandlers, html, text } from '@plyware/core';
import { csrf } from '@plyware/csrf';
import { test, twoOrigins } from '../browser/origins.js';
import { eventually } from '../support/async.js';

/** A page on one origin, and a protected service on another. `statuses` has one for each request to /pay. */
async function bank(t, { optionsFor = () => ({}), hidesFetchSite = false } = {}) {
  const statuses = [];
  const watch = (next) => (request) => {
    const response = next(hidesFetchSite ? request.with({ headers: { 'sec-fetch-site': null } }) : request);
    if (request.path === '/pay') statuses.push(response.status);
    return response;
  };
  const handler = ({ path }) => (path === '/pay' ? text('paid') : html('<title>Bank</title>'));
  const setting = await twoOrigins(t, (origin) => chainHandlers(watch, csrf(optionsFor(origin)))(handler));
  const answered = async (count) => (await eventually(() => statuses.length === count)) && statuses;
  return { ...setting, answered };
}

function writeInEveryWay(page, url) {
  return page.evaluate(async (target) => {
    await fetch(target, { method: 'POST', mode: 'no-cors', credentials: 'include', body: 'a=1' });
    navigator.sendBeacon(target, 'a=1');
    new WebSocket(target.replace('http', 'ws'));
    document.body.innerHTML = `<iframe name="out"></iframe><form method="post" target="out" action="${target}">`;
    document.forms[0].submit();
  }, `${url}/pay`);
}

for (const hidesFetchSite of [false, true]) {
  const by = hidesFetchSite ? 'by Origin alone' : 'by Sec-Fetch-Site';

  test(`${by}: a fetch, a beacon, a WebSocket and a form pass only from the site's own page`, async (t) => {
    const { page, url, answered } = await bank(t, { hidesFetchSite });
    await writeInEveryWay(page, url);
    await answered(4);
    await page.goto(url.replace('127.0.0.1', 'localhost'));
    await writeInEveryWay(page, url);
    t.deepEqual([...(await answered(8))], Array(8).fill(403), 'from the same site, and from another');

    await page.goto(url);
    await writeInEveryWay(page, url);
    t.deepEqual((await answered(12)).slice(8), Array(4).fill(200));
  });

  test(`${by}: a sandboxed frame in the site's own page is refused`, async (t) => {
    const { page, url, answered } = await bank(t, { hidesFetchSite });
    await page.goto(url);
    const form = `<form method=post action=${url}/pay></form><script>document.forms[0].submit()</script>`;
    await page.setContent(`<iframe sandbox="allow-forms allow-scripts" srcdoc="${form}"></iframe>`);
    t.deepEqual(await answered(1), [403]);
  });
}

test('a trusted origin can write in every way', async (t) => {
  const { page, url, answered } = await bank(t, { optionsFor: (origin) => ({ origins: [origin] }) });
  await writeInEveryWay(page, url);
  t.deepEqual(await answered(4), Array(4).fill(200));
});
