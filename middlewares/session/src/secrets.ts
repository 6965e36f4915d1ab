import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { is, type Rule } from '@plyware/core/kit';

/** One secret, or a list: the first is used for new cookies, and all are accepted. */
export type Secrets = string | Uint8Array | readonly (string | Uint8Array)[];

export type Keys = readonly [current: KeyObject, ...older: KeyObject[]];

const MIN_SECRET_BYTES = 32;

export const SECRETS: Rule = is.secret(
  is.rule(
    `a random secret of ${MIN_SECRET_BYTES} bytes or more, or a list of them. Make one with: openssl rand -base64 32`,
    (value) => {
      const list = [value].flat();
      return list.length > 0 && list.every(isSecret);
    },
  ),
);

/** Keys for one purpose (HKDF, RFC 5869), so that the same secret can both sign and seal. */
export function deriveKeys(secrets: Secrets, purpose: string): Keys {
  const derive = (secret: string | Uint8Array): KeyObject =>
    createSecretKey(Buffer.from(hkdfSync('sha256', secret, '', `plyware ${purpose}`, 32)));
  return [secrets].flat().map(derive) as unknown as Keys;
}

function isSecret(value: unknown): boolean {
  const isBytes = typeof value === 'string' || value instanceof Uint8Array;
  return isBytes && Buffer.byteLength(value) >= MIN_SECRET_BYTES;
}
