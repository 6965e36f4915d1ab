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

const IMF_FIXDATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/;
const RFC_850 = /^[A-Z][a-z]{2,5}day, (\d\d)-([A-Z][a-z]{2})-(\d\d) (\d\d:\d\d:\d\d) GMT$/;
const ASCTIME = /^[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/**
 * Milliseconds since 1970, or NaN unless the text has one of the three forms of RFC 9110 §5.6.7.
 * `Date.parse` alone would take "3000" for a date, and asctime for local time.
 * @internal
 */
export function parseHttpDate(text: string | null): number {
  if (text === null) return Number.NaN;
  if (IMF_FIXDATE.test(text)) return Date.parse(text);
  if (ASCTIME.test(text)) return Date.parse(`${text} GMT`);
  const [, day, month, shortYear, time] = RFC_850.exec(text) ?? [];
  if (shortYear === undefined) return Number.NaN;
  const latest = new Date().getUTCFullYear() + 50;
  return Date.parse(`${day} ${month} ${latest - ((latest - Number(shortYear)) % 100)} ${time} GMT`);
}

// A stack merges the same few pairs over and over. The cap is for a Vary that is built from client input.
const mergedVary = new Map<string, Map<string, string>>();
const MAX_REMEMBERED = 32;

/** One Vary value that names everything in both, each name once. */
export function mergeVary(present: string, added: string): string {
  const known = mergedVary.get(present)?.get(added);
  if (known !== undefined) return known;

  const names = new Map<string, string>();
  for (const name of `${present},${added}`.split(',').map((item) => item.trim())) {
    if (name && !names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  const merged = names.has('*') ? '*' : [...names.values()].join(', ');

  const row = mergedVary.get(present) ?? new Map<string, string>();
  if (mergedVary.size >= MAX_REMEMBERED || row.size >= MAX_REMEMBERED) mergedVary.clear();
  else mergedVary.set(present, row.set(added, merged));
  return merged;
}
