import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { acme } from '@plyware/acme';
import { text } from '@plyware/core';
import test from 'ava';
import { folderWith } from '../node/folder.js';
import { http1Client } from '../node/transports.js';
import { call, start } from '../support/server.js';

// The files by their paths. The keys were made for this fixture, and protect nothing.
const VERSION_1 = JSON.parse(await readFile(new URL('acme-v1.json', import.meta.url), 'utf8'));

async function serveFrom(t, domain) {
  const storage = await folderWith(t);
  for (const [path, content] of Object.entries(VERSION_1)) {
    await mkdir(dirname(join(storage, path)), { recursive: true });
    await writeFile(join(storage, path), JSON.stringify(content));
  }
  const failures = [];
  const options = { agreeToTerms: true, directoryUrl: 'https://127.0.0.1:1/dir', storage };
  const provider = acme({ ...options, domains: [domain], report: ({ message }) => failures.push(message) });
  return { ...(await start(t, () => text('shop'), { tls: { provider }, plainPort: 0 })), failures };
}

test('a certificate and a challenge of version 1 are served', async (t) => {
  const { url, server } = await serveFrom(t, 'shop.test');
  const { cert } = Object.values(VERSION_1).find((file) => file.cert);
  t.is((await http1Client(t, url, { ca: cert, servername: 'shop.test' }).call()).text, 'shop');
  t.is((await call(`${server.plainUrl}/.well-known/acme-challenge/token`)).text, 'token.thumbprint');
});

test('a failure of version 1 holds the next order back', async (t) => {
  t.regex((await serveFrom(t, 'other.test')).failures[0], /Too many orders.*next attempt is at 2200-/);
});
