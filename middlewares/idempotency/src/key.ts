const MAX_KEY_LENGTH = 255;

// RFC 9651 §3.3.3
const QUOTED = /^"((?:[\x20\x21\x23-\x5b\x5d-\x7e]|\\["\\])+)"$/;
// A repeated header arrives joined by ", ", so the ban on spaces refuses that too.
const BARE = /^[\x21\x23-\x7e]+$/;

export const KEY_SYNTAX = `one key of 1 to ${MAX_KEY_LENGTH} printable ASCII characters, quoted if it has spaces or quotes`;

/** The key in an Idempotency-Key header, quoted as the draft has it or bare as most clients send it. */
export function parseKey(header: string): string | undefined {
  if (header.length > 2 * MAX_KEY_LENGTH + 2) return undefined;
  const key = BARE.test(header) ? header : QUOTED.exec(header)?.[1]?.replace(/\\(.)/g, '$1');
  return key !== undefined && key.length <= MAX_KEY_LENGTH ? key : undefined;
}
