const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** @internal Whether the text is a token, the form of a method, a header name or a scheme (RFC 9110 §5.6.2). */
export function isToken(text: unknown): boolean {
  return typeof text === 'string' && TOKEN.test(text);
}

/** The members of a header that lists names, such as Connection, in lower case and without empty ones (RFC 9110 §5.6.1). */
export function tokensOf(list: string | null | undefined): string[] {
  if (!list) return [];
  return list
    .split(',')
    .map((token) => token.trim().toLowerCase())
    .filter((token) => token !== '');
}

/** @internal Text as a quoted string in a header (RFC 9110 §5.6.4). */
export function quotedString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/**
 * The headers that belong to one connection, and never pass to the next (RFC 9110 §7.6.1, RFC 9113 §8.2.2).
 * @internal
 */
export const HOP_BY_HOP: ReadonlySet<string> = new Set([
  'connection',
  'http2-settings',
  'keep-alive',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
]);
