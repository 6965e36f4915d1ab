import { generateKeyPairSync, webcrypto } from 'node:crypto';
import { inspect } from 'node:util';
import { chainHandlers, empty } from '@plyware/core';
import { jwt } from '@plyware/jwt';
import test from 'ava';
import fc from 'fast-check';
import { compile } from '../support/compiler.js';
import { holds } from '../support/seeded.js';
import { EXPECTED, inSeconds, issuerKey, SECRET, service, sign } from './tokens.js';

const HS = { key: SECRET, algorithms: ['HS256'] };
const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

test('a good token gives its claims as the user, and its subject to the logs', async (t) => {
  const response = await service(HS).send(sign({ scope: 'read', aud: ['other', 'shop'] }));
  t.like(await response.json(), { sub: 'ann', scope: 'read' });
  t.is((await response.outcome).annotations.user, 'ann');
});

test('an expired token is a 401 whose challenge says so', async (t) => {
  const response = await service(HS).send(sign({ exp: inSeconds(-60) }));
  t.like(await response.json(), { status: 401, code: 'token_expired' });
  t.regex(
    response.headers.get('www-authenticate'),
    /"invalid_token", error_description="The token has expired."/,
  );
});

test('each fault of a token is named', async (t) => {
  const { outcome, reports } = service(HS);
  const faults = [
    [sign({ iss: 'https://other.test' }), 'The token is from another issuer.'],
    [sign({ aud: 'other' }), 'The token is for another audience.'],
    [sign({ aud: undefined }), 'The token has no aud claim.'],
    [sign({ exp: undefined }), 'The token has no exp claim.'],
    [sign({ exp: 'never' }), "The token's exp claim is malformed."],
    [sign({ nbf: inSeconds(600) }), 'The token is not valid yet.'],
    [sign({}, {}, Buffer.alloc(32)), "The token's signature is wrong."],
    [sign({}, { alg: 'HS512' }), "The token's algorithm is not accepted."],
    [`${encode({ alg: 'none' })}.${encode({ sub: 'ann' })}.`, "The token's algorithm is not accepted."],
    ['opaque', 'The token is malformed.'],
  ];
  for (const [token, reason] of faults) t.is(await outcome(token), `401 ${reason}`);
  t.deepEqual(reports, []);
});

test('the clock tolerance covers both ends of a life', async (t) => {
  const { outcome } = service({ ...HS, clockToleranceMs: 600_000 });
  t.is(await outcome(sign({ exp: inSeconds(-300), nbf: inSeconds(300) })), 'ann');
  t.regex(await outcome(sign({ exp: inSeconds(-601) })), /expired/);
});

test('checks can be widened, turned off or added', async (t) => {
  const loose = service({ ...HS, issuer: ['a', 'b'], audience: false, requiredClaims: [] });
  t.is(await loose.outcome(sign({ iss: 'b', aud: 'other', exp: undefined })), 'ann');
  const typed = service({ ...HS, type: 'at+jwt' });
  t.is(await typed.outcome(sign({}, { typ: 'at+JWT' })), 'ann');
  t.is(await typed.outcome(sign({}, { typ: 'JWT' })), '401 The token is of another type.');
});

test('every algorithm works with its kind of key', async (t) => {
  const secret = Buffer.from(SECRET);
  const kinds = {
    'HS256 HS384 HS512': { publicKey: secret, privateKey: secret },
    'RS256 RS384 RS512 PS256 PS384 PS512': generateKeyPairSync('rsa', { modulusLength: 2048 }),
    ES256: issuerKey(),
    ES384: generateKeyPairSync('ec', { namedCurve: 'P-384' }),
    ES512: generateKeyPairSync('ec', { namedCurve: 'P-521' }),
    'EdDSA Ed25519': generateKeyPairSync('ed25519'),
  };
  for (const [names, { publicKey, privateKey }] of Object.entries(kinds)) {
    const { outcome } = service({ key: publicKey, algorithms: names.split(' ') });
    for (const alg of names.split(' ')) t.is(await outcome(sign({}, { alg }, privateKey)), 'ann', alg);
  }
});

test('a public key is read in each form that people have it in', async (t) => {
  const issuer = issuerKey();
  const pem = issuer.publicKey.export({ type: 'spki', format: 'pem' });
  const curve = { name: 'ECDSA', namedCurve: 'P-256' };
  const cryptoKey = await webcrypto.subtle.importKey('jwk', issuer.jwk, curve, true, ['verify']);
  for (const key of [
    pem,
    Buffer.from(pem),
    pem.replaceAll('\n', '\\n'),
    issuer.jwk,
    issuer.privateKey,
    cryptoKey,
  ]) {
    t.is(await service({ key, algorithms: ['ES256'] }).outcome(issuer.sign()), 'ann');
  }
});

test('of several keys any may sign, given as a list or as a set without ids', async (t) => {
  const [first, second] = [issuerKey(), issuerKey()];
  for (const keys of [{ key: [first.jwk, second.jwk] }, { jwks: { keys: [first.jwk, second.jwk] } }]) {
    const { outcome } = service({ ...keys, algorithms: ['ES256'] });
    for (const key of [first, second, first]) t.is(await outcome(key.sign()), 'ann');
    t.regex(await outcome(issuerKey().sign()), /signature is wrong/);
  }
});

test('a public key is never a secret, and a key that a token brings is never used', async (t) => {
  const pem = issuerKey().publicKey.export({ type: 'spki', format: 'pem' });
  const { outcome } = service({ key: [pem, SECRET], algorithms: ['ES256', 'HS256'] });
  t.regex(await outcome(sign({}, {}, Buffer.from(pem))), /signature is wrong/);
  const stranger = issuerKey();
  t.regex(await outcome(stranger.sign({ jwk: stranger.jwk })), /signature is wrong/);
});

test('unsafe or unfit options throw at start, and never show a secret', (t) => {
  const { jwk, privateKey } = issuerKey();
  const set = { key: undefined, algorithms: ['ES256'] };
  const mistakes = [
    [{ algorithms: undefined }, /"algorithms" is missing/],
    [{ algorithms: ['none'] }, /"algorithms" is \[ 'none' \]/],
    [{ audience: undefined }, /"audience" is missing.*false to accept any/],
    [{ issuer: [] }, /"issuer"/],
    [{ key: undefined }, /got neither/],
    [{ key: 'hunter2' }, /needs a random secret of 32 bytes/],
    [{ key: [SECRET, 'hunter2'] }, /item 2 of option "key"/],
    [{ key: { kty: 'hunter2' } }, /cannot be read/],
    [{ key: jwk, algorithms: ['ES256', 'HS256'] }, /does not suit HS256/],
    [{ jwks: 'https://login.test' }, /got both/],
    [{ key: undefined, jwks: 'https://login.test' }, /A key set holds public keys/],
    [{ ...set, jwks: 'http://login.test' }, /Use https/],
    [{ ...set, jwks: 'login.test' }, /must be an https address/],
    [{ ...set, jwks: 'https://me:hunter2@login.test' }, /must not hold/],
    [{ ...set, jwks: { keys: [privateKey.export({ format: 'jwk' })] } }, /public keys/],
  ];
  for (const [options, message] of mistakes) {
    const error = t.throws(() => jwt({ ...EXPECTED, ...HS, ...options }), { message });
    t.false(inspect(error).includes('hunter2'));
  }
  t.notThrows(() => jwt({ ...EXPECTED, ...set, jwks: 'http://login.test', allowHttp: true }));
  t.throws(() => chainHandlers(jwt({ ...EXPECTED, ...HS }))(empty), { message: /is not a middleware/ });
});

test('whatever a forged token holds, it is a 401', async (t) => {
  const anything = fc.jsonValue({ maxDepth: 2 });
  const header = fc.record(
    {
      alg: fc.constantFrom('ES256', 'HS256', 'constructor', 7),
      kid: anything,
      crit: fc.oneof(fc.constant(['b64']), anything),
      b64: anything,
      typ: anything,
    },
    { requiredKeys: ['alg'] },
  );
  const parts = fc.tuple(
    header.map(encode),
    anything.map(encode),
    fc.oneof(fc.string(), anything.map(encode)),
  );
  const tokens = fc.oneof(
    fc.string({ unit: 'binary' }),
    parts.map((three) => three.join('.')),
  );
  for (const options of [HS, { jwks: { keys: [issuerKey('a').jwk] }, algorithms: ['ES256'] }]) {
    const verify = jwt({ ...EXPECTED, ...options });
    const isRefused = (token) =>
      verify(token).then(
        () => false,
        ({ status }) => status === 401,
      );
    await holds(t, fc.asyncProperty(tokens, isRefused));
    t.true(await isRefused('.'.repeat(500_000)));
  }
});

test('the claims are typed in the handler', async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
