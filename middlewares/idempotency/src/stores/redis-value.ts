// Version 1 of what a key holds: "running:<the claim's id>", and then JSON with the body in base64.
import type { ClaimResult, StoredResponse } from './store.js';

export const RUNNING = 'running:';

export function encode(fingerprint: string, { status, headers, body, hasValue }: StoredResponse): string {
  return JSON.stringify({
    fingerprint,
    status,
    headers,
    hasValue,
    body: body && Buffer.from(body).toString('base64'),
  });
}

/** A value that cannot be read is an error: to take it for a free key might do the work twice. */
export function decode(value: string, key: string): ClaimResult {
  if (value.startsWith(RUNNING)) return { state: 'running' };
  const { fingerprint, status, headers, hasValue, body } = parse(value);
  const hasFields = typeof fingerprint === 'string' && typeof status === 'number' && Array.isArray(headers);
  if (!hasFields || (body !== null && typeof body !== 'string')) {
    throw new Error(
      `@plyware/idempotency redisStore(): the key ${key} holds something that this store did not write.`,
    );
  }
  const bytes = body === null ? null : Buffer.from(body, 'base64');
  return {
    state: 'done',
    fingerprint,
    response: { status, headers, hasValue: hasValue === true, body: bytes },
  };
}

function parse(value: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(value));
  } catch {
    return {};
  }
}
