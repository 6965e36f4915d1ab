import { createHash, subtle } from 'node:crypto';

/** A larger body is hashed on the thread pool, so that it does not hold up other requests. */
const MAX_INLINE_LENGTH = 256 * 1024;

// A quoted tag may hold commas. Unquoted ones are against the grammar, but handlers set them and clients echo them.
const LIST_MEMBER = /(?:W\/)?"[^"]*"?|[^\s,]+/g;

/** A strong tag for these bytes, which is the same in every process. */
export function contentTag(body: string | Uint8Array): string | Promise<string> {
  if (body.length <= MAX_INLINE_LENGTH) return quote(createHash('sha256').update(body).digest());
  const data = typeof body === 'string' ? Buffer.from(body) : body;
  return subtle.digest('SHA-256', data).then((digest) => quote(Buffer.from(digest)));
}

/** Whether an If-Match or If-None-Match list names the tag (RFC 9110 §8.8.3.2). */
export function listMatches(list: string, tag: string | null, comparison: 'strong' | 'weak'): boolean {
  if (list === '*') return true;
  if (tag === null) return false;
  const members: string[] = list.match(LIST_MEMBER) ?? [];
  if (comparison === 'strong') return !isWeak(tag) && members.includes(tag);
  const opaque = isWeak(tag) ? tag.slice(2) : tag;
  return members.includes(opaque) || members.includes(`W/${opaque}`);
}

export function isWeak(tag: string): boolean {
  return tag.startsWith('W/');
}

function quote(digest: Buffer): string {
  return `"${digest.toString('base64url', 0, 18)}"`;
}
