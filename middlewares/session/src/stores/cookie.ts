import { createCipheriv, createDecipheriv, type KeyObject, randomBytes } from 'node:crypto';
import { checkOptions, is } from '@plyware/core/kit';
import { deriveKeys, SECRETS, type Secrets } from '../secrets.js';

export interface CookieStoreOptions {
  /** 32 random bytes or more. Of a list, the first seals and all are accepted. Required. */
  secrets: Secrets;
}

/** What `session()` needs to keep a session in its cookie. */
export interface CookieStore {
  seal(cookieName: string, text: string): string;
  /** Gives undefined for anything that `seal` did not make for this name. */
  unseal(cookieName: string, sealed: string): string | undefined;
}

// Version 1: "s1." and then, in base64url, the nonce, the AES-256-GCM ciphertext and the tag.
const VERSION = 's1.';
const SEALED = /^s1\.[\w-]{38,4093}$/;
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * Keeps each session in its cookie, where the client can neither read nor change it.
 * @example session({ store: cookieStore({ secrets: [newSecret, oldSecret] }) })
 */
export function cookieStore(options: CookieStoreOptions): CookieStore {
  checkOptions('session cookieStore()', options ?? {}, { secrets: is.required(SECRETS) });
  const keys = deriveKeys(options.secrets, 'sealed session v1');

  return {
    seal(cookieName, text) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv(CIPHER, keys[0], nonce).setAAD(Buffer.from(cookieName));
      const parts = [nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()];
      return VERSION + Buffer.concat(parts).toString('base64url');
    },
    unseal(cookieName, sealed) {
      if (!SEALED.test(sealed)) return undefined;
      const bytes = Buffer.from(sealed.slice(VERSION.length), 'base64url');
      for (const key of keys) {
        const text = decrypt(key, cookieName, bytes);
        if (text !== undefined) return text;
      }
      return undefined;
    },
  };
}

/** How many bytes of text fit in a sealed value of this length. */
export function capacityOf(length: number): number {
  return Math.floor(((length - VERSION.length) * 3) / 4) - NONCE_BYTES - TAG_BYTES;
}

function decrypt(key: KeyObject, cookieName: string, bytes: Buffer): string | undefined {
  const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES })
    .setAAD(Buffer.from(cookieName))
    .setAuthTag(bytes.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([
      decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}
