import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inject, text } from '@plyware/core';
import { serveStatic } from '@plyware/static';

/** Writes files into a directory that lasts until the test ends, and gives its path. */
export function tree(t, files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'plyware-static-')));
  t.teardown(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

export const passedOn = () => text('passed on', { status: 404 });

/** Gives `get(url, headers, method)` for a handler, with the answer as plain data. */
export function clientOf(handler) {
  return async (url, headers, method) => {
    const response = await inject(handler, { url, headers, method });
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text: await response.text(),
    };
  };
}

export const site = (options) => clientOf(serveStatic(options)(passedOn));
