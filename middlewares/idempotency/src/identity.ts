import { createHash } from 'node:crypto';
import type { HttpRequest } from '@plyware/core';
import { resultError, setupError } from '@plyware/core/kit';

// These digests are stored. A change to what goes into them makes retries run again, or fail with 422.

export type Scope = string | number | bigint;

/** Names a key within its scope. Undefined if there is no scope, since strangers must not share keys. */
export function idOf(key: string, scope: unknown): string | undefined {
  if (scope === undefined || scope === null || scope === '') return undefined;
  if (!isScope(scope)) {
    throw resultError('idempotency', 'scope', scope, 'a string or a number, or undefined for nobody');
  }
  return createHash('sha256')
    .update(JSON.stringify([String(scope), key]))
    .digest('hex');
}

/** Tells a retry from another request with the same key. */
export function fingerprintOf({ method, url }: HttpRequest, payload: unknown): string {
  if (typeof payload !== 'string' && !(payload instanceof Uint8Array)) {
    throw resultError('idempotency', 'fingerprint', payload, 'a string or bytes');
  }
  return createHash('sha256')
    .update(JSON.stringify([method, url]))
    .update(payload)
    .digest('hex');
}

/** The default scope. It is never the name in the logs: that can be a display name, which two users may share. */
export function scopeOfUser({ context }: HttpRequest): Scope | undefined {
  const { user } = context as { user?: unknown };
  if (user === undefined || user === null || isScope(user)) return user ?? undefined;

  const { id, iss, sub, name } = Object(user);
  if (isScope(id)) return id;
  // A subject is unique only within its issuer (RFC 7519 §4.1.2).
  if (isScope(sub)) return isScope(iss) ? JSON.stringify([String(iss), String(sub)]) : sub;
  // What `basicAuth({ users })` gives: there the name is the login.
  if (isScope(name) && Object.isFrozen(user) && Object.keys(user).length === 1) return name;
  throw setupError(
    'idempotency',
    'context.user has no "id" or "sub" to tell users apart by. Give the option scope: (request) => a unique id.',
  );
}

function isScope(value: unknown): value is Scope {
  return typeof value === 'string' ? value !== '' : typeof value === 'bigint' || Number.isFinite(value);
}
