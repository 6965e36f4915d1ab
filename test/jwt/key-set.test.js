import { generateKeyPairSync, sign } from 'node:crypto';
import { jwt } from '@plyware/jwt';
import test from 'ava';

const [short, good] = [1024, 2048].map((modulusLength) => generateKeyPairSync('rsa', { modulusLength }));
const jwkOf = ({ publicKey }, kid) => ({ ...publicKey.export({ format: 'jwk' }), kid });
const UNUSABLE = [jwkOf(short, 'short'), { kty: 'RSA', e: 'AQAB', kid: 'damaged' }];
const verifier = (keys) => jwt({ jwks: { keys }, algorithms: ['RS256'], issuer: false, audience: false });

/** By hand, since jose does not sign with a short key. */
function tokenBy({ privateKey }, kid) {
  const parts = [
    { alg: 'RS256', kid },
    { sub: 'ada', exp: 2 ** 32 },
  ];
  const signed = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
}

test('a short or damaged key in a set is not known, and does not hide a good one', async (t) => {
  const verify = verifier([...UNUSABLE, jwkOf(good, 'good')]);
  for (const kid of ['short', 'damaged'])
    t.like(await t.throwsAsync(verify(tokenBy(short, kid))), { status: 401, code: 'invalid_token' });
  t.like(await verify(tokenBy(good)), { sub: 'ada' });
});

test('a set with no usable key is refused', (t) => {
  t.regex(t.throws(() => verifier(UNUSABLE)).cause.message, /damaged, too short/);
});
