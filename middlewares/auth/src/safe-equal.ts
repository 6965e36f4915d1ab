import { createHash, timingSafeEqual } from 'node:crypto';

/**
 * Compares two secrets in a time that does not tell how much of one was right.
 * It is false if either is missing or empty, so an unset environment variable lets nobody in.
 */
export function safeEqual(given: string | null | undefined, expected: string | null | undefined): boolean {
  if (!given || !expected) return false;
  return timingSafeEqual(digest(given), digest(expected));
}

function digest(secret: string): Buffer {
  return createHash('sha256').update(secret, 'utf16le').digest();
}
