import { hash } from 'node:crypto';
import { isIPv4, isIPv6 } from 'node:net';
import { resultError } from '@plyware/core/kit';
import ipaddr from 'ipaddr.js';

// Each kind of key has its own start, so that nobody can pick a name that uses up the quota of an address.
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
  // How a server that listens on both families sees every IPv4 client, so it is worth not parsing.
  if (ip.startsWith(MAPPED) && isIPv4(ip.slice(MAPPED.length))) return `ip:${ip.slice(MAPPED.length)}`;

  const [bare = ''] = ip.split('%', 1);
  if (!isIPv6(bare)) return bounded('ip', ip);
  const address = ipaddr.IPv6.parse(bare);
  const bytes = address.toByteArray();
  const inner = carriedIPv4(address, bytes);
  if (inner) return `ip:${inner.join('.')}`;

  const network = bytes.slice(0, Math.ceil(ipv6PrefixBits / 8));
  const spareBits = network.length * 8 - ipv6PrefixBits;
  network.push(((network.pop() as number) >> spareBits) << spareBits);
  return `net:${Buffer.from(network).toString('hex')}`;
}

/** By their prefix, all the clients of a translator or a Teredo server would be one, and a 6to4 site would be many. */
function carriedIPv4({ parts }: ipaddr.IPv6, bytes: number[]): number[] | undefined {
  const [first, second] = parts;
  if (first === 0x2002) return bytes.slice(2, 6);
  if (first === 0x2001 && second === 0) return bytes.slice(12).map((byte) => byte ^ 0xff);
  if (first !== 0 && first !== 0x64) return undefined;
  const start = parts
    .slice(0, 6)
    .map((part) => part.toString(16))
    .join(':');
  return start === '0:0:0:0:0:ffff' || start === '64:ff9b:0:0:0:0' ? bytes.slice(12) : undefined;
}

function bounded(kind: string, text: string): string {
  return text.length > MAX_KEY_LENGTH ? `${kind}#${hash('sha256', text, 'base64url')}` : `${kind}:${text}`;
}
