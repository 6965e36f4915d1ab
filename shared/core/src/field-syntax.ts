/** The members of a header that lists names, such as Connection, in lower case and without empty ones (RFC 9110 §5.6.1). */
export function tokensOf(list: string | null | undefined): string[] {
  if (!list) return [];
  return list
    .split(',')
    .map((token) => token.trim().toLowerCase())
    .filter((token) => token !== '');
}

/** Text as a quoted string in a header (RFC 9110 §5.6.4). */
export function quotedString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
