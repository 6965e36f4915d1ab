import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import { auth, bearer, requireScopes } from '@plyware/auth';
import { chainHandlers, empty, inject } from '@plyware/core';
import { jwt } from '@plyware/jwt';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { listen } from '../support/server.js';
import { issuerKey, service, sign } from './tokens.js';

/** An issuer that serves `keys` and a discovery document, with `changes` laid over that. */
async function startIssuer(t, keys, changes = {}) {
  const issuer = { keys, fetches: 0, isStalled: false };
  const server = http.createServer((request, response) => {
    issuer.fetches++;
    if (issuer.isStalled) return;
    const isDiscovery = request.url === '/realm/.well-known/openid-configuration';
    const document = isDiscovery
      ? { issuer: issuer.name, jwks_uri: issuer.jwks, ...changes }
      : { keys: issuer.keys.map(({ jwk }) => jwk) };
    response.end(JSON.stringify(document));
  });
  const { url } = await listen(t, server);
  return Object.assign(issuer, { name: `${url}/realm/`, jwks: `${url}/keys` });
}

const tokenOf = ({ privateKey, jwk }, iss) => sign({ iss }, { alg: 'ES256', kid: jwk.kid }, privateKey);

test('keys are found from the issuer, or from the address of its document', async (t) => {
  const key = issuerKey('one');
  const { name } = await startIssuer(t, [key]);
  for (const discovery of [true, `${name}.well-known/openid-configuration`])
    t.is(
      await service({ discovery, issuer: name, algorithms: ['ES256'] }).outcome(tokenOf(key, name)),
      'ann',
    );
});

test('a discovery document that cannot be trusted is a 503, and the report says why', async (t) => {
  const key = issuerKey('one');
  for (const [changes, cause] of [
    [{ issuer: 'https://other.test' }, /for the issuer "https:\/\/other.test"/],
    [{ jwks_uri: undefined }, /no "jwks_uri"/],
    [{ jwks_uri: 'file:///keys' }, /must be an https address/],
  ]) {
    const { name } = await startIssuer(t, [key], changes);
    const { outcome, reports } = service({ discovery: true, issuer: name, algorithms: ['ES256'] });
    t.regex(await outcome(tokenOf(key, name)), /^503/);
    t.regex(reports[0].cause.message, cause);
  }
});

test('discovery refuses a set-up that cannot work', (t) => {
  const options = { discovery: true, issuer: 'https://login.test', audience: 'shop', algorithms: ['ES256'] };
  t.throws(() => jwt({ ...options, issuer: false }), { message: /must be one address/ });
  t.throws(() => jwt({ ...options, issuer: 'http://login.test' }), { message: /Use https/ });
  t.throws(() => jwt({ ...options, jwks: 'https://login.test/keys' }), { message: /Leave out/ });
  t.throws(() => jwt({ ...options, algorithms: ['HS256'] }), { message: /public keys/ });
});

test('held keys serve while the key server stalls at a refresh', async (t) => {
  const key = issuerKey('one');
  const issuer = await startIssuer(t, [key]);
  const clock = fakeClock();
  const { outcome } = service({ jwks: issuer.jwks, algorithms: ['ES256'], clock });
  await outcome(key.sign());
  issuer.isStalled = true;
  clock.advance(600_000);
  // The fetch's deadline is on the fake clock, and never comes.
  t.deepEqual([await outcome(key.sign()), await outcome(key.sign())], ['ann', 'ann']);
  await eventually(() => issuer.fetches === 2);
});

test('after a rotation, a token with no id or with the old one is verified, and forgeries cause few fetches', async (t) => {
  for (const kid of [undefined, 'same']) {
    const [old, fresh, forger] = [issuerKey(kid), issuerKey(kid), issuerKey(kid)];
    const issuer = await startIssuer(t, [old]);
    const clock = fakeClock();
    const { outcome } = service({ jwks: issuer.jwks, algorithms: ['ES256'], clock });
    await outcome(old.sign());
    issuer.keys = [fresh];
    clock.advance(5_000);
    t.is(await outcome(fresh.sign()), 'ann');
    clock.advance(5_000);
    for (let count = 0; count < 3; count++)
      t.is(await outcome(forger.sign()), "401 The token's signature is wrong.");
    t.is(issuer.fetches, 3);
  }
});

test('keys are used as issuers publish them: with key_ops that include sign, or with no id', async (t) => {
  const key = issuerKey('one');
  const outcomeWith = (changes) =>
    service({ jwks: { keys: [{ ...key.jwk, ...changes }] }, algorithms: ['ES256'] }).outcome(key.sign());
  t.is(await outcomeWith({ key_ops: ['sign', 'verify'] }), 'ann');
  t.is(await outcomeWith({ kid: undefined }), 'ann');
  t.regex(await outcomeWith({ key_ops: ['encrypt'] }), /^401/);
});

test.serial(
  "the README's recipes accept each provider's access token, and not one for another app",
  async (t) => {
    const readme = readFileSync(new URL('../../middlewares/jwt/README.md', import.meta.url), 'utf8');
    const code = /## Identity providers[\s\S]*?```ts\n([\s\S]*?)```/
      .exec(readme)[1]
      .replace(/: string| as const/g, '')
      .replace(/'@?plyware\/jwt'/, JSON.stringify(import.meta.resolve('@plyware/jwt')));
    const recipes = await import(`data:text/javascript,${encodeURIComponent(code)}`);

    const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const keys = [{ ...publicKey.export({ format: 'jwk' }), kid: 'one', use: 'sig' }];
    const realFetch = globalThis.fetch;
    t.teardown(() => Object.assign(globalThis, { fetch: realFetch }));

    for (const [verify, claims, wrong] of [
      [
        recipes.auth0('shop.test', 'api'),
        { iss: 'https://shop.test/', aud: ['api', 'userinfo'], scope: 'openid read' },
        { aud: 'other' },
      ],
      [
        recipes.entra('tenant', 'api'),
        { iss: 'https://login.microsoftonline.com/tenant/v2.0', aud: 'api', scp: 'read write' },
        { aud: 'other' },
      ],
      [
        recipes.keycloak('sso.test', 'shop', 'api'),
        { iss: 'https://sso.test/realms/shop', aud: ['api', 'account'], scope: 'read' },
        { aud: 'account' },
      ],
      [
        recipes.cognito('eu-west-1', 'pool', 'app'),
        {
          iss: 'https://cognito-idp.eu-west-1.amazonaws.com/pool',
          aud: undefined,
          token_use: 'access',
          client_id: 'app',
          scope: 'read',
        },
        { token_use: 'id' },
      ],
    ]) {
      // Stands in for the provider, so that nothing leaves this process.
      const documents = {
        [`${claims.iss.replace(/\/$/, '')}/.well-known/openid-configuration`]: {
          issuer: claims.iss,
          jwks_uri: 'https://keys.test/',
        },
        'https://keys.test/': { keys },
      };
      globalThis.fetch = async (url) => Response.json(documents[url]);
      const handler = chainHandlers(
        auth({ schemes: [bearer({ verify })] }),
        requireScopes('read'),
      )(() => empty());
      const statusOf = async (payload) => {
        const token = await sign(payload, { alg: 'RS256', kid: 'one' }, privateKey);
        return (await inject(handler, { headers: { authorization: `Bearer ${token}` } })).status;
      };
      t.deepEqual([await statusOf(claims), await statusOf({ ...claims, ...wrong })], [204, 401], claims.iss);
    }
  },
);
