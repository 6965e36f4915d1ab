import { html } from '@plyware/core';
import ava from 'ava';
import { chromium, useBrowser } from '../support/browser.js';
import { needing } from '../support/needs.js';
import { start } from '../support/server.js';

// One page at a time: each is a process of its own.
export const test = needing(ava.serial, 'Chromium', chromium);
const openPage = useBrowser(ava);

/**
 * A page, and on a second origin the service that `makeHandler(pageOrigin)` gives. `seen` lists what reached
 * the service, and `fetch(path, init)` runs in the page and gives what its script can see.
 */
export async function twoOrigins(t, makeHandler, serveOptions) {
  const site = await start(t, () =>
    html('<!doctype html><link rel="icon" href="data:,"><title>Shop</title>'),
  );
  const handler = makeHandler(site.url);
  const seen = [];
  const service = await start(
    t,
    (request) => {
      seen.push(request);
      return handler(request);
    },
    serveOptions,
  );
  const page = await openPage(t, site.url, { ignoreHTTPSErrors: true });
  return {
    ...service,
    page,
    seen,
    fetch: (path, init) => page.evaluate(fetchInPage, [service.url + path, init]),
  };
}

async function fetchInPage([url, init]) {
  try {
    const response = await fetch(url, init);
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text: await response.text(),
    };
  } catch (error) {
    return { failed: error.name };
  }
}
