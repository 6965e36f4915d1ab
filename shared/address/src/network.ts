import { parseAddress } from './parse.js';

/** The addresses that one client is likely to hold. */
export interface Network {
  readonly family: 4 | 6;
  /** The four bytes of an IPv4 address, or the bytes of an IPv6 prefix. */
  readonly bytes: readonly number[];
}

const SIX_TO_FOUR = [0x20, 0x02];
const TEREDO = [0x20, 0x01, 0, 0];
const NAT64 = [0, 0x64, 0xff, 0x9b, 0, 0, 0, 0, 0, 0, 0, 0];

/** The IPv4 address that `ip` is or embeds, or else its first `ipv6PrefixBits`. Undefined if it is no address. */
export function networkOf(ip: string, ipv6PrefixBits: number): Network | undefined {
  const bytes = parseAddress(ip)?.value.toByteArray();
  if (!bytes) return undefined;
  const ipv4 = bytes.length === 4 ? bytes : embeddedIPv4(bytes);
  if (ipv4) return { family: 4, bytes: ipv4 };

  const prefix = bytes.slice(0, Math.ceil(ipv6PrefixBits / 8));
  const spareBits = prefix.length * 8 - ipv6PrefixBits;
  prefix.push(((prefix.pop() as number) >> spareBits) << spareBits);
  return { family: 6, bytes: prefix };
}

/** Grouped by IPv6 prefix, all clients of a NAT64 or Teredo server would share a key, and one 6to4 site would get many. */
function embeddedIPv4(bytes: number[]): number[] | undefined {
  const startsWith = (prefix: readonly number[]): boolean => prefix.every((byte, at) => bytes[at] === byte);
  if (startsWith(SIX_TO_FOUR)) return bytes.slice(2, 6);
  if (startsWith(TEREDO)) return bytes.slice(12).map((byte) => byte ^ 0xff);
  return startsWith(NAT64) ? bytes.slice(12) : undefined;
}
