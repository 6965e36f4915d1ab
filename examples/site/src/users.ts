import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

interface StoredPassword {
  salt: Buffer;
  hash: Buffer;
}

const hashOf = promisify<string, Buffer, number, Buffer>(scrypt);

/** Stands for a table of users. */
const passwords = new Map([['ann', await store('secret')]]);
const nobody = await store(randomBytes(32).toString('hex'));

export async function isPasswordOf(name: string, password: string): Promise<boolean> {
  // An unknown name costs a hash too, so the time does not tell which names exist.
  const { salt, hash } = passwords.get(name) ?? nobody;
  return timingSafeEqual(await hashOf(password, salt, hash.length), hash);
}

async function store(password: string): Promise<StoredPassword> {
  const salt = randomBytes(16);
  return { salt, hash: await hashOf(password, salt, 32) };
}
