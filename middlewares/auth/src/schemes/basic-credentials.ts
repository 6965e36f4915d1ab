import { isUtf8 } from 'node:buffer';

export const CONTROL = /\p{Cc}/u;

// Buffer would skip over anything else. Clients do leave the padding off, and use the URL-safe alphabet.
const BASE64 = /^[\w+/-]+={0,2}$/;
const PRINTABLE_ASCII = /^[ -~]*$/;

/** The name and password in Basic credentials (RFC 7617 §2), or undefined if they are malformed. */
export function parseBasic(encoded: string): { name: string; password: string } | undefined {
  if (!BASE64.test(encoded)) return undefined;
  const bytes = Buffer.from(encoded, 'base64');
  let pair = bytes.toString('latin1');
  if (!isAscii(pair)) {
    // Browsers and curl send UTF-8. Some older clients send Latin-1, which is hardly ever valid UTF-8.
    if (isUtf8(bytes)) pair = bytes.toString();
    if (CONTROL.test(pair)) return undefined;
  }
  const colon = pair.indexOf(':');
  return colon < 0 ? undefined : { name: pair.slice(0, colon), password: pair.slice(colon + 1) };
}

/** Whether the text is all printable ASCII. */
export function isAscii(text: string): boolean {
  return PRINTABLE_ASCII.test(text);
}
