import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';

export interface Address {
  /** An IPv4-mapped address ("::ffff:192.0.2.1") is held as the IPv4 address that it stands for. */
  readonly value: ipaddr.IPv4 | ipaddr.IPv6;
  /** The interface of a scoped IPv6 address: "eth0" in "fe80::1%eth0". */
  readonly zone: string | undefined;
}

const ZONE = /^[\w.:~-]{1,64}$/;

/**
 * The address, or undefined for any other text. Node decides what counts as one, because ipaddr.js also takes
 * "1", "127.1", octal and hexadecimal, which other programs read in other ways.
 */
export function parseAddress(text: string): Address | undefined {
  if (typeof text !== 'string') return undefined;
  if (isIPv4(text)) return { value: new ipaddr.IPv4(text.split('.').map(Number)), zone: undefined };

  const percent = text.indexOf('%');
  const bare = percent < 0 ? text : text.slice(0, percent);
  const zone = percent < 0 ? undefined : text.slice(percent + 1);
  if (!isIPv6(bare) || (zone !== undefined && !ZONE.test(zone))) return undefined;

  const value = ipaddr.IPv6.parse(withHexTail(bare));
  return { value: value.isIPv4MappedAddress() ? value.toIPv4Address() : value, zone };
}

/** Whether the address is in 127.0.0.0/8 or is ::1. Text that is no address, such as "" or "localhost", is not. */
export function isLoopback(ip: string): boolean {
  return parseAddress(ip)?.value.range() === 'loopback';
}

// ipaddr.js reads "::127.0.0.1" as "::ffff:127.0.0.1", which is another address (RFC 4291 §2.5.5).
function withHexTail(address: string): string {
  if (!address.includes('.')) return address;
  const start = address.lastIndexOf(':') + 1;
  const hex = Buffer.from(address.slice(start).split('.').map(Number)).toString('hex');
  return `${address.slice(0, start)}${hex.slice(0, 4)}:${hex.slice(4)}`;
}
