import { createHash, timingSafeEqual } from 'node:crypto';
import { describe, type LOGIN, type SharedContext, setupError } from '@plyware/core/kit';
import type { Identity } from './scheme.js';
import { CONTROL, isAscii } from './schemes/basic-credentials.js';

/** Names and their passwords. `undefined` is allowed by the type, for `process.env`, and throws at set-up. */
export type Users = Readonly<Record<string, string | undefined>> | ReadonlyMap<string, string | undefined>;

type TableIdentity = Identity<{ readonly name: string }>;

/** The users of every `users` table. They have no id, so other layers tell them apart by their login name. */
export const logins: WeakMap<object, SharedContext[typeof LOGIN]> = new WeakMap();

/** Room for one more character, so that a longer guess is not truncated to the right password. */
const SPARE_BYTES = 4;
/** The most code points that NFC normalization turns into one. */
const MAX_NFC_RATIO = 4;

/**
 * Returns a function that checks a name and password in constant time. All passwords are padded with zeros to one width, and no
 * password may hold a zero, so every guess is one comparison of the same size, even for a name that is unknown.
 */
export function compilePasswords(
  subject: string,
  users: Users,
): (name: string, password: string) => TableIdentity | undefined {
  const pairs = (users instanceof Map ? [...users] : Object.entries(users)).map(([name, password]) =>
    checkUser(subject, name, password),
  );
  if (pairs.length === 0) throw setupError(subject, 'option "users" is empty, so nobody could get in.');

  const longest = pairs.reduce((most, pair) => Math.max(most, Buffer.byteLength(pair.join(''))), 0);
  const blank = (): Buffer => Buffer.alloc(longest + SPARE_BYTES);
  const table = new Map<string, { padded: Buffer; identity: TableIdentity }>();
  for (const [name, password] of pairs) {
    const padded = blank();
    padded.write(password);
    const identity = Object.freeze({ user: Object.freeze({ name }), name });
    logins.set(identity.user, identity);
    table.set(name, { padded, identity });
  }
  const dummy = blank();
  const guess = blank();

  return function findIdentity(name, password) {
    // Too long to match any entry. Normalizing a long run of accents takes quadratic time.
    if (name.length + password.length > longest * MAX_NFC_RATIO) return undefined;
    const entry = table.get(normalize(name));
    guess.fill(0).write(normalize(password));
    return timingSafeEqual(guess, entry?.padded ?? dummy) ? entry?.identity : undefined;
  };
}

function checkUser(subject: string, name: unknown, password: unknown): [name: string, password: string] {
  // The name is not shown: one with a colon is most likely "name:password".
  if (typeof name !== 'string' || name === '' || name.includes(':') || CONTROL.test(name)) {
    throw setupError(
      subject,
      'option "users" has a name that is empty, or holds a colon or a control character. Write { name: password }.',
    );
  }
  if (typeof password !== 'string' || password === '' || CONTROL.test(password)) {
    const fault = password === undefined ? 'no password. Is a variable unset?' : 'a bad password.';
    throw setupError(
      subject,
      `option "users" gives ${describe(name)} ${fault} It must be text that is not empty and has no line break or other control character.`,
    );
  }
  return [normalize(name), normalize(password)];
}

// "é" can be typed as one character or two (RFC 7617 §2.1).
function normalize(text: string): string {
  return isAscii(text) ? text : text.normalize('NFC');
}

/**
 * Compares two secrets in constant time.
 * It is false if either is missing or empty, so an unset environment variable lets nobody in.
 */
export function safeEqual(given: string | null | undefined, expected: string | null | undefined): boolean {
  if (!given || !expected) return false;
  return timingSafeEqual(digest(given), digest(expected));
}

function digest(secret: string): Buffer {
  return createHash('sha256').update(secret, 'utf16le').digest();
}
