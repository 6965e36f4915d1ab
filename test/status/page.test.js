import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { mapResponse, problem, text } from '@plyware/core';
import { securityHeaders } from '@plyware/headers';
import { redisStore } from '@plyware/status';
import ava from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { start } from '../support/server.js';
import { rig } from './rig.js';

const test = needing(ava.serial, 'Chromium', chromium);
const openPage = useBrowser(ava);

/** Opens the page, and waits for its first figures. `faults` gets what the browser complains of. */
async function visit(t, stats, { outer = (next) => next, link = (url) => url, ...context } = {}) {
  const { url, server } = await start(t, outer(stats(() => text('hello'))));
  const page = await openPage(t, 'about:blank', context);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(link(`${url}/.status`));
  await state(page, 'Live');
  return { page, faults, server };
}

const state = (page, name) => page.locator('#connection', { hasText: name }).waitFor();
const cells = (page, id) => page.locator(`#${id} tbody tr > *`).allTextContents();
const readings = (page) => page.locator('.readings b').allTextContents();

test('the charts and tables follow the traffic, under securityHeaders()', async (t) => {
  const breaker = circuitBreaker();
  const { stats, clock, play } = rig({ instance: 'web-1', include: () => ({ pay: breaker.snapshot() }) });
  const { page, faults } = await visit(t, stats, { outer: securityHeaders() });
  t.deepEqual((await readings(page)).slice(1), ['–', '–', '–', '–']);

  for (const status of [200, 200, 404, 500]) await play({ route: '/orders/:id', ms: 25, status });
  clock.advance(400);
  breaker.open();
  await page.locator('#rate b', { hasText: '8' }).waitFor();
  t.deepEqual(await readings(page), ['8', '25 ms', '25 ms', '25 ms', '25%']);
  t.deepEqual(await cells(page, 'routes'), [
    '/orders/:id',
    '0',
    '4',
    '25%',
    '25%',
    '25 ms',
    '25 ms',
    '25 ms',
  ]);
  t.deepEqual(await cells(page, 'breakers'), ['pay', 'open', '0', '0', '0']);
  t.like(await cells(page, 'instances'), ['web-1', 'up', '0s', '8']);
  await page.locator('#latency .line[d*="L"]').nth(2).waitFor({ state: 'attached' });
  t.deepEqual(faults, []);
});

test("it works when a proxy puts default-src 'self' in the place of its policy", async (t) => {
  const headers = { 'content-security-policy': "default-src 'self'" };
  const outer = (next) => (request) => mapResponse(next(request), (response) => response.with({ headers }));
  const { page } = await visit(t, rig().stats, { outer });
  t.is(await page.locator('#rate').evaluate((card) => getComputedStyle(card).borderTopWidth), '1px');
});

test('markup in a name stays text', async (t) => {
  const name = '<img src=x onerror=alert(1)></code><b>';
  const breaker = circuitBreaker({ key: ({ path }) => path });
  breaker.open(name);
  const { stats, play } = rig({ instance: name, include: () => ({ pay: breaker.snapshot() }) });
  await play({ route: name });
  const { page, faults } = await visit(t, stats);
  const firsts = await page.locator('tbody th').allTextContents();
  t.deepEqual([firsts, await page.locator('img').count(), faults], [[name, `pay${name}`, name], 0, []]);
});

test('it works behind a password, and behind a token in the query', async (t) => {
  const password = rig({ guard: basicAuth({ realm: 'ops', users: { ops: 'secret' } }) });
  const guard = (next) => (request) => (request.query.get('token') === 'a&b' ? next(request) : problem(403));
  for (const [{ stats }, link] of [
    [password, (url) => url.replace('//', '//ops:secret@')],
    [rig({ guard }), (url) => `${url}?token=a%26b`],
  ]) {
    const { page } = await visit(t, stats, { link });
    t.is(await page.textContent('#summary'), '1 instance · 0 requests · 0 in flight');
  }
});

test('it fits a phone, and follows dark mode', async (t) => {
  const { stats, play } = rig();
  await play({ route: `/${'long'.repeat(50)}`, ms: 1_234 });
  const { page } = await visit(t, stats, { viewport: { width: 360, height: 740 }, isMobile: true });
  const overflows = (all) => all.filter((one) => one.scrollWidth > one.clientWidth).length;
  t.is(await page.locator('html, section, .scroll').evaluateAll(overflows), 0);

  const isDark = () =>
    page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128);
  t.false(await isDark());
  await page.emulateMedia({ colorScheme: 'dark' });
  t.true(await isDark());
});

test('it says when the server is away, and carries on when it is back', async (t) => {
  let isAway = false;
  const outer = (next) => (request) => (isAway ? problem(502) : next(request));
  const { page, server } = await visit(t, rig().stats, { outer });
  isAway = true;
  await state(page, 'Offline');
  t.regex(await page.textContent('#notice'), /answered 502/);
  isAway = false;
  await state(page, 'Live');
  t.false(await page.isVisible('#notice'));
  await server.close({ graceMs: 0 });
  await page.getByText('does not answer').waitFor();
});

needing(
  ava.serial,
  'Chromium and Redis',
  chromium && hasRedis,
)('it lists a fleet, and says when it cannot', async (t) => {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const store = redisStore(await redis.connect(), { timeoutMs: 30_000, onOutage: () => {} });
  const [a, b] = ['a', 'b'].map((instance) => rig({ store, instance, publishMs: 60_000 }));
  b.clock.advance(0);
  const { page } = await visit(t, a.stats);
  await page.getByText('2 instances').waitFor();
  t.deepEqual(await page.locator('#instances code').allTextContents(), ['a', 'b']);
  await redis.kill();
  await state(page, 'Partial');
  t.deepEqual(await page.locator('#instances code').allTextContents(), ['a']);
});
