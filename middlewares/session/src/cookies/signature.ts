import { createHmac, type KeyObject, timingSafeEqual } from 'node:crypto';
import { deriveKeys, type Keys, type Secrets } from '../secrets.js';

/** Version 1: "v1.<expiry in ms since 1970, or nothing>.<HMAC-SHA-256 in base64url>.<value>". */
const SIGNED = /^v1\.(\d{0,16})\.([\w-]{43})\.(.*)$/s;

/** Signs cookies. The name and the expiry are signed too, so a value cannot be moved or kept. */
export class Signer {
  readonly #keys: Keys;
  readonly #now: () => number;

  constructor(secrets: Secrets, now: () => number) {
    this.#keys = deriveKeys(secrets, 'signed cookie v1');
    this.#now = now;
  }

  sign(name: string, value: string, maxAgeMs: number | undefined): string {
    const expiry =
      maxAgeMs === undefined
        ? ''
        : String(Math.min(this.#now() + Math.ceil(maxAgeMs), Number.MAX_SAFE_INTEGER));
    return `v1.${expiry}.${signature(this.#keys[0], name, expiry, value)}.${value}`;
  }

  verify(name: string, signed: string): string | undefined {
    const [, expiry = '', given, value = ''] = SIGNED.exec(signed) ?? [];
    if (given === undefined || (expiry !== '' && Number(expiry) <= this.#now())) return undefined;
    const isSignedBy = (key: KeyObject): boolean =>
      timingSafeEqual(Buffer.from(given), Buffer.from(signature(key, name, expiry, value)));
    return this.#keys.some(isSignedBy) ? value : undefined;
  }
}

function signature(key: KeyObject, name: string, expiry: string, value: string): string {
  return createHmac('sha256', key).update(`${name};${expiry};${value}`).digest('base64url');
}
