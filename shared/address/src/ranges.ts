import { describe, optionError, setupError } from '@plyware/core/kit';
import ipaddr from 'ipaddr.js';
import { type Address, parseAddress } from './parse.js';

interface Range extends Address {
  readonly bits: number;
}

/** The bits that come before the IPv4 part of an IPv4-mapped address. */
const MAPPED_BITS = 96;
const EXPECTED = 'an address or a CIDR range, such as "192.0.2.7", "10.0.0.0/8" or "2001:db8::/32"';

/**
 * A test of whether an address is in any of the ranges. Text that is no address is in none.
 * An invalid range throws at set-up, with an error that names the package (`subject`) and its `option`.
 */
export function compileRanges(
  subject: string,
  option: string,
  ranges: readonly string[],
): (ip: string) => boolean {
  if (!Array.isArray(ranges)) {
    throw optionError(subject, option, ranges, `It must be a list in which each item is ${EXPECTED}.`);
  }
  const parsed = Array.from(ranges, (text) => {
    const range = parseRange(text);
    if (typeof range !== 'string') return range;
    throw setupError(subject, `option "${option}" has ${describe(text)}. ${range}`);
  });

  return function isInRanges(ip) {
    const address = parseAddress(ip);
    return address !== undefined && parsed.some((range) => contains(range, address));
  };
}

function contains(range: Range, { value, zone }: Address): boolean {
  if (range.zone !== undefined && range.zone !== zone) return false;
  return value.kind() === range.value.kind() && value.match(range.value, range.bits);
}

/** The range, or a sentence that says how to correct the text. */
function parseRange(text: unknown): Range | string {
  const [base = '', length, ...rest] = typeof text === 'string' ? text.split('/') : [];
  const address = parseAddress(base);
  if (!address || rest.length > 0) return `Each item must be ${EXPECTED}.`;

  const isIPv4 = address.value.kind() === 'ipv4';
  const width = isIPv4 ? 32 : 128;
  if (length === undefined) return { ...address, bits: width };

  const skipped = isIPv4 && base.includes(':') ? MAPPED_BITS : 0;
  const bits = /^(0|[1-9]\d*)$/.test(length) ? Number(length) - skipped : -1;
  if (bits < 0 || bits > width) {
    return `Its prefix length must be a whole number from ${skipped} to ${skipped + width}.`;
  }

  // "10.1.2.3/2" is more likely a typo for "/32" than meant to allow a quarter of the internet.
  const family = isIPv4 ? ipaddr.IPv4 : ipaddr.IPv6;
  const network = family.networkAddressFromCIDR(`${address.value}/${bits}`);
  if (!network.match(address.value, width)) {
    return `It has bits set after its prefix. Write "${network}/${bits}" for the range, or "${base}" for the one address.`;
  }
  return { ...address, bits };
}
