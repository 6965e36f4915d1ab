import { parse } from 'cookie';

/** Browsers send one cookie of a name for each path and domain that has one. Each may cost a call to a store. */
const MAX_OF_ONE_NAME = 8;
const OPTIONS = { decode };

/** The first value of each name in a Cookie header. */
export function parseCookies(header: string): Record<string, string | undefined> {
  return parse(header, OPTIONS);
}

/** Every value of one name, in the order sent. */
export function valuesOf(header: string, name: string): string[] {
  const pairs = header.split(';').filter((pair) => pair.includes(name));
  const values = pairs.flatMap((pair) => parseCookies(pair.trim())[name] || []);
  return [...new Set(values)].slice(0, MAX_OF_ONE_NAME);
}

/** Quotes around a value are not part of it (RFC 6265 §4.1.1). One that is not percent-encoded stays as it is. */
function decode(value: string): string {
  const bare = value.length > 1 && value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value;
  try {
    return bare.includes('%') ? decodeURIComponent(bare) : bare;
  } catch {
    return bare;
  }
}
