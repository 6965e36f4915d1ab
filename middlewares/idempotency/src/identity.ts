import { createHash } from 'node:crypto';
import type { HttpRequest } from '@plyware/core';
import { LOGIN, resultError, setupError, sharedContext, warnOnce } from '@plyware/core/kit';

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

// These digests are stored. A change to what goes into them makes retries run again, or fail with 422.

export type Scope = string | number | bigint;

const NAME_AS_SCOPE =
  '@plyware/idempotency: context.user has only a "name", so users with the same name share their keys. ' +
  'Give the option scope: (request) => a unique id.';

/** The id of a key within its scope. Undefined without a scope, since anonymous clients must not share keys. */
export function idOf(key: string, scope: unknown): string | undefined {
  if (scope === undefined || scope === null || scope === '') return undefined;
  if (!isScope(scope)) {
    throw resultError('idempotency', 'scope', scope, 'a string or a number, or undefined for nobody');
  }
  return createHash('sha256')
    .update(JSON.stringify([String(scope), key]))
    .digest('hex');
}

/** A digest that tells a retry from a different request with the same key. */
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
export function scopeOfUser(request: HttpRequest): Scope | undefined {
  const { user, [LOGIN]: login } = sharedContext(request);
  if (user === undefined || user === null || isScope(user)) return user ?? undefined;

  const { id, iss, sub, name } = Object(user);
  if (isScope(id)) return id;
  // A subject is unique only within its issuer (RFC 7519 §4.1.2).
  if (isScope(sub)) return isScope(iss) ? JSON.stringify([String(iss), String(sub)]) : sub;
  if (login?.user === user && isScope(login.name)) return login.name;
  // Programs rely on a frozen `{ name }` of their own being accepted, though nothing says that the name is unique.
  if (isScope(name) && Object.isFrozen(user) && Object.keys(user).length === 1) {
    warnOnce(NAME_AS_SCOPE);
    return name;
  }
  throw setupError(
    'idempotency',
    'context.user has no "id" or "sub" to tell users apart by. Give the option scope: (request) => a unique id.',
  );
}

function isScope(value: unknown): value is Scope {
  return typeof value === 'string' ? value !== '' : typeof value === 'bigint' || Number.isFinite(value);
}
