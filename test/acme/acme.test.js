import { once } from 'node:events';
import { readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import https from 'node:https';
import { join } from 'node:path';
import tls from 'node:tls';
import { acme } from '@plyware/acme';
import { text } from '@plyware/core';
import test from 'ava';
import { folderWith } from '../node/folder.js';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { certificates } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { startProcess } from '../support/process.js';
import { call, listen, start } from '../support/server.js';
import { hasPebble, startPebble } from './pebble.js';

process.env.no_proxy = '*';

// One at a time, since the authority looks for every challenge on the same port.
const pebbleTest = needing(test.serial, 'pebble', hasPebble);
const [MINUTE, YEAR] = [60_000, 365 * 86_400_000];

let pebble;
if (hasPebble) {
  test.before(async () => {
    pebble = await startPebble();
  });
  test.after.always(() => pebble?.stop());
}

/** A server with a provider of its own. The authority can reach it unless `plain` is 0. */
async function startShop(t, { plain = pebble.httpPort, ...options } = {}) {
  const [failures, clock] = [[], fakeClock()];
  const { directoryUrl, directoryCa } = pebble;
  const storage = options.storage ?? join(await folderWith(t, {}), 'acme');
  const report = (error) => failures.push(error.message);
  const settings = { domains: ['shop.test'], agreeToTerms: true, directoryUrl, directoryCa, report, clock };
  const provider = acme({ ...settings, storage, ...options });
  const started = await start(t, () => text('shop'), { tls: { provider }, redirect: { port: plain } });
  const idle = () => eventually(() => clock.pending === 1);
  return { ...started, provider, storage, failures, clock, idle };
}

/** The certificate that a client who trusts only the authority's root accepts for a name. */
async function shown({ port }, servername = 'shop.test') {
  const socket = tls.connect({ port, host: '127.0.0.1', servername, ca: pebble.root });
  await once(socket, 'secureConnect');
  const certificate = socket.getPeerCertificate();
  socket.destroy();
  return certificate;
}

async function filesOf({ storage }) {
  const [name] = await readdir(storage);
  return (await readdir(join(storage, name))).sort().map((file) => join(storage, name, file));
}

pebbleTest(
  'a first start gets a certificate for every name, and stores it for its owner alone',
  async (t) => {
    const shop = await startShop(t, {
      domains: ['shop.test', ' WWW.Shop.test', 'bücher.test'],
      email: 'a@shop.test',
    });
    await shop.idle();
    t.deepEqual(shop.failures, []);
    await shop.provider.ready;
    for (const name of ['shop.test', 'www.shop.test', 'xn--bcher-kva.test'])
      t.truthy(await shown(shop, name));

    const files = await filesOf(shop);
    t.regex(files.join(), /^[^,]+account\.json,[^,]+\.certificate\.json$/);
    for (const file of files) t.is((await stat(file)).mode & 0o777, 0o600);
    t.is((await stat(shop.storage)).mode & 0o777, 0o700);
    for (const token of ['unknown', '../account', 'account'])
      t.is((await call(shop.server.plainUrl, { path: `/.well-known/acme-challenge/${token}` })).status, 308);
  },
);

pebbleTest(
  'a restart uses what is stored, also while a changed list of names cannot be ordered',
  async (t) => {
    const first = await startShop(t);
    await first.idle();
    const { serialNumber } = await shown(first);
    await first.server.close();

    const second = await startShop(t, { storage: first.storage, plain: 0 });
    t.like(await shown(second), { serialNumber });
    const third = await startShop(t, {
      storage: first.storage,
      plain: 0,
      domains: ['new.test', 'shop.test'],
    });
    await Promise.all([second.idle(), third.idle()]);
    t.like(await shown(third), { serialNumber });
    t.deepEqual([second.failures.length, third.failures.length], [0, 1]);
  },
);

pebbleTest('a certificate is renewed before it expires, with a new key and no restart', async (t) => {
  const shop = await startShop(t);
  await shop.idle();
  const old = await shown(shop);
  const lifeMs = Date.parse(old.valid_to) - Date.parse(old.valid_from);
  shop.clock.advance(lifeMs * 0.6);
  await shop.idle();
  t.is((await shown(shop)).serialNumber, old.serialNumber);

  shop.clock.advance(lifeMs * 0.1);
  await shop.idle();
  t.notDeepEqual((await shown(shop)).pubkey, old.pubkey);
  t.deepEqual(shop.failures, []);
});

pebbleTest('a failed renewal keeps the old certificate, is reported, backs off and recovers', async (t) => {
  const first = await startShop(t);
  await first.idle();
  await first.server.close();
  // Now and then the authority reuses an account's earlier proof, and the renewal would succeed.
  await rm((await filesOf(first))[0]);
  const shop = await startShop(t, { storage: first.storage, plain: 0 });
  const { serialNumber } = await shown(shop);

  const counts = [];
  for (const ms of [10 * YEAR, MINUTE, MINUTE, 3 * MINUTE, MINUTE]) {
    await shop.idle();
    shop.clock.advance(ms);
    await shop.idle();
    counts.push(shop.failures.length);
  }
  t.deepEqual(counts, [1, 1, 2, 2, 3]);
  t.regex(shop.failures[0], /shop.test failed its challenge \(.*refused.*old certificate stays in use/);
  t.like(await shown(shop), { serialNumber });

  await start(
    t,
    shop.provider.middleware(() => text('other')),
    { port: pebble.httpPort },
  );
  shop.clock.advance(8 * MINUTE);
  await shop.idle();
  t.not((await shown(shop)).serialNumber, serialNumber);
  t.is((await filesOf(shop)).length, 2);
});

pebbleTest('processes that share a folder order once, and one that did not order answers', async (t) => {
  const { directoryUrl, directoryCa, httpPort } = pebble;
  const storage = await folderWith(t, {});
  const options = { domains: ['shop.test'], agreeToTerms: true, storage, directoryUrl, directoryCa };
  const answering = acme(options).middleware(() => text('other'));
  await start(t, answering, { port: httpPort });

  const args = [JSON.stringify(options)];
  const shops = [1, 2, 3].map(() => startProcess(t, new URL('fixtures/shop.js', import.meta.url), { args }));
  await Promise.all(shops.map((shop) => shop.printed(/loaded/)));
  for (const { child } of shops) child.stdin.end();
  const serials = await Promise.all(
    shops.map(async (shop) => {
      const [, port] = await shop.printed(/ready on (\d+)\n/);
      return (await shown({ port })).serialNumber;
    }),
  );
  t.is(new Set(serials).size, 1);
});

test('without acme-client the start fails, and names what to install', async (t) => {
  const options = { domains: ['shop.test'], agreeToTerms: true, storage: await folderWith(t, {}) };
  const { child, exited, output } = startProcess(t, new URL('fixtures/shop.js', import.meta.url), {
    args: [JSON.stringify({ ...options, directoryUrl: 'https://127.0.0.1:1' })],
    nodeArgs: ['--loader', new URL('fixtures/no-client.js', import.meta.url).href],
  });
  child.stdin.end();
  t.like(await exited, { code: 1 });
  t.regex(output.stderr, /@plyware\/acme: cannot start: .*npm install acme-client/);
});

/** An authority that answers as `listener` does. */
async function fakeAuthority(t, listener) {
  const { port } = await listen(t, https.createServer((await certificates()).server, listener));
  return `https://127.0.0.1:${port}/dir`;
}

pebbleTest("the authority's Retry-After is kept to, even across a restart", async (t) => {
  let calls = 0;
  const directoryUrl = await fakeAuthority(t, (_, res) => {
    calls++;
    res.writeHead(429, { 'retry-after': 7200 }).end('{"detail":"Too many."}');
  });
  const first = await startShop(t, { directoryUrl, plain: 0 });
  await first.idle();
  const second = await startShop(t, { directoryUrl, plain: 0, storage: first.storage });
  for (const expected of [1, 1, 2]) {
    await second.idle();
    t.is(calls, expected);
    if (expected === 1) second.clock.advance(61 * MINUTE);
  }
  t.regex(second.failures[0], /429 \(Too many\.\).*if you delete .*failure\.json/);
  await t.throwsAsync(shown(second));
});

pebbleTest(
  'a shutdown does not wait for an order, and a dead holder of the lock is not waited for',
  async (t) => {
    let asked = deferred();
    const directoryUrl = await fakeAuthority(t, () => asked.resolve());
    const first = await startShop(t, { directoryUrl, plain: 0 });
    await asked.promise;
    const lock = (await filesOf(first)).find((file) => file.includes('.lock.'));
    await first.server.close();
    t.deepEqual([first.failures, (await filesOf(first)).length], [[], 1]);

    await writeFile(lock, '');
    await utimes(lock, 0, 0);
    asked = deferred();
    await startShop(t, { directoryUrl, plain: 0, storage: first.storage });
    await asked.promise;
  },
);

pebbleTest('an authority that is not trusted is reported with the cause', async (t) => {
  const shop = await startShop(t, { directoryCa: (await certificates()).otherCa.cert, plain: 0 });
  t.regex(await eventually(() => shop.failures[0]), /No answer from https:.*certificate/);
});

pebbleTest('a stored file that cannot be understood stops the start, and is left as it is', async (t) => {
  const first = await startShop(t);
  await first.idle();
  const [, file] = await filesOf(first);
  for (const [content, message] of [
    ['{"version":2}', /certificate\.json has the format version 2/],
    ['{"version":1,"key":"SECRET', /^(?!.*SECRET).*certificate\.json is damaged/],
  ]) {
    await writeFile(file, content);
    await t.throwsAsync(startShop(t, { storage: first.storage, plain: 0 }), { message });
    t.is(await readFile(file, 'utf8'), content);
  }
  await t.throwsAsync(startShop(t, { storage: file, plain: 0 }), { message: /cannot start: ENOTDIR/ });
});

test('bad options are refused by name', (t) => {
  const good = {
    domains: ['shop.test'],
    agreeToTerms: true,
    storage: 'a',
    directoryUrl: 'https://127.0.0.1:1',
  };
  for (const [change, message] of [
    [{ agreeToTerms: false }, /terms of service/],
    [{ storage: undefined }, /"storage" is missing/],
    [{ domains: [] }, /at least one/],
    [{ domains: ['*.shop.test'] }, /wildcard/],
    [{ domains: ['https://shop.test'] }, /no scheme or port/],
    [{ domains: ['127.0.0.1'] }, /Give a host name/],
    [{ directoryUrl: 'http://127.0.0.1:1' }, /an https: URL/],
    [{ email: 'nobody' }, /an email address/],
  ])
    t.throws(() => acme({ ...good, ...change }), { message });
});
