import { timingSafeEqual } from 'node:crypto';
import { describe, type LOGIN, type SharedContext, setupError } from '@plyware/core/kit';
import type { Identity } from './scheme.js';
import { CONTROL, isAscii } from './schemes/basic-credentials.js';

/** Names and their passwords. `undefined` is allowed by the type, for `process.env`, and throws at set-up. */
export type Users = Readonly<Record<string, string | undefined>> | ReadonlyMap<string, string | undefined>;

type Member = Identity<{ readonly name: string }>;

/** The users of every `users` table. They have no id, so other layers tell them apart by their login name. */
export const logins: WeakMap<object, SharedContext[typeof LOGIN]> = new WeakMap();

/** Room for one more character, so that a longer guess cannot be cut down to the right password. */
const SPARE_BYTES = 4;
/** The most characters that compose into one. */
const MAX_COMPOSED = 4;

/**
 * Gives the function that looks a name and password up. All passwords are padded with zeros to one width, and no
 * password may hold a zero, so every guess is one comparison of the same size, even for a name that is unknown.
 */
export function compilePasswords(
  subject: string,
  users: Users,
): (name: string, password: string) => Member | undefined {
  const pairs = (users instanceof Map ? [...users] : Object.entries(users)).map(([name, password]) =>
    checkUser(subject, name, password),
  );
  if (pairs.length === 0) throw setupError(subject, 'option "users" is empty, so nobody could get in.');

  const longest = pairs.reduce((most, pair) => Math.max(most, Buffer.byteLength(pair.join(''))), 0);
  const blank = (): Buffer => Buffer.alloc(longest + SPARE_BYTES);
  const table = new Map<string, { padded: Buffer; member: Member }>();
  for (const [name, password] of pairs) {
    const padded = blank();
    padded.write(password);
    const member = Object.freeze({ user: Object.freeze({ name }), name });
    logins.set(member.user, member);
    table.set(name, { padded, member });
  }
  const decoy = blank();
  const guess = blank();

  return function findMember(name, password) {
    // Far too long to be anyone's. Composing a long run of accents takes quadratic time.
    if (name.length + password.length > longest * MAX_COMPOSED) return undefined;
    const entry = table.get(composed(name));
    guess.fill(0).write(composed(password));
    return timingSafeEqual(guess, entry?.padded ?? decoy) ? entry?.member : undefined;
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
  return [composed(name), composed(password)];
}

// "é" can be typed as one character or two (RFC 7617 §2.1).
function composed(text: string): string {
  return isAscii(text) ? text : text.normalize('NFC');
}
