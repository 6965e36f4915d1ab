import { hash } from 'node:crypto';
import { isIPv4 } from 'node:net';
import { networkOf } from '@plyware/address';
import { resultError } from '@plyware/core/kit';

// Each kind of key has its own prefix, so that nobody can pick a name that uses up the quota of an address.
const MAX_KEY_LENGTH = 64;
const MAPPED = '::ffff:';

/** The store's key for what `key(request)` returned. */
export function keyOfName(name: unknown): string {
  if (typeof name === 'string') return bounded('key', name);
  if (Number.isFinite(name) || typeof name === 'bigint') return bounded('key', String(name));
  throw resultError('rate-limit', 'key', name, "a string or a number, or undefined for the client's address");
}

/** The store's key for an address. All the addresses of one IPv6 customer have the same. */
export function keyOfAddress(ip: string, ipv6PrefixBits: number): string {
  if (!ip.includes(':')) return bounded('ip', ip);
  // A fast path: a dual-stack server sees every IPv4 client in this form.
  if (ip.startsWith(MAPPED) && isIPv4(ip.slice(MAPPED.length))) return `ip:${ip.slice(MAPPED.length)}`;

  const [bare = ''] = ip.split('%', 1);
  const network = networkOf(bare, ipv6PrefixBits);
  if (!network) return bounded('ip', ip);
  const { family, bytes } = network;
  return family === 4 ? `ip:${bytes.join('.')}` : `net:${Buffer.from(bytes).toString('hex')}`;
}

function bounded(kind: string, text: string): string {
  return text.length > MAX_KEY_LENGTH ? `${kind}#${hash('sha256', text, 'base64url')}` : `${kind}:${text}`;
}
