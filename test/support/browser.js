import { chromium as playwright } from 'playwright-core';
import { findProgram } from './needs.js';

/** The path of Chromium, for `needing(test, 'Chromium', chromium)`. CHROMIUM_PATH names one that is not on PATH. */
export const chromium =
  process.env.CHROMIUM_PATH ??
  ['chromium', 'chromium-browser', 'google-chrome'].map((name) => findProgram(name)).find(Boolean);

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  // Whatever a page or the browser itself wants, only loopback can be reached. "shop.test" is a site that is not local.
  '--host-resolver-rules=MAP shop.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

/**
 * Shares one headless Chromium, started at first use, among the tests of a file. Call it at the top of the file.
 * It gives `openPage(t, url, contextOptions)`: a Playwright page with cookies and caches of its own.
 */
export function useBrowser(test) {
  let launching;
  test.after.always(async () => (await launching)?.close());

  return async function openPage(t, url, contextOptions) {
    launching ??= playwright.launch({ executablePath: chromium, args: FLAGS });
    const context = await (await launching).newContext(contextOptions);
    t.teardown(() => context.close());
    context.setDefaultTimeout(120_000);
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}
