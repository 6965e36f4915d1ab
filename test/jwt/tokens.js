import { generateKeyPairSync } from 'node:crypto';
import { auth, bearer } from '@plyware/auth';
import { inject, json } from '@plyware/core';
import { jwt } from '@plyware/jwt';
import { SignJWT } from 'jose';

export const SECRET = 'a secret for tests, which is sixty-four bytes long or even longer';
export const EXPECTED = { issuer: 'https://login.test', audience: 'shop' };

export const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

export function sign(claims = {}, header = {}, key = Buffer.from(SECRET)) {
  const payload = {
    iss: EXPECTED.issuer,
    aud: EXPECTED.audience,
    sub: 'ann',
    exp: inSeconds(3600),
    ...claims,
  };
  return new SignJWT(payload).setProtectedHeader({ alg: 'HS256', ...header }).sign(key);
}

/** An ES256 key of an issuer's. */
export function issuerKey(kid) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return {
    publicKey,
    privateKey,
    jwk: { ...publicKey.export({ format: 'jwk' }), kid },
    sign: (header) => sign({}, { alg: 'ES256', kid, ...header }, privateKey),
  };
}

/** A service behind `bearer`. `outcome(token)` is the user's name, or the status and reason of the refusal. */
export function service(options) {
  const reports = [];
  const guard = auth({ schemes: [bearer({ verify: jwt({ ...EXPECTED, ...options }) })] });
  const handler = guard(({ context }) => json(context.user));
  const send = async (token) =>
    inject(handler, { headers: { authorization: `Bearer ${await token}` }, report: (e) => reports.push(e) });

  async function outcome(token) {
    const body = await (await send(token)).json();
    return body.sub ?? `${body.status} ${body.detail}`;
  }
  return { send, outcome, reports };
}
