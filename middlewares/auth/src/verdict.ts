import { type HttpError, mapResponse } from '@plyware/core';
import { isResponse, setupError } from '@plyware/core/kit';
import type { Verdict, Verified } from './scheme.js';

interface Credentials {
  /** A name that the credentials themselves give, for a user who has none. */
  name?: string;
  /** What must not become the name, should `verify` return it. */
  secret?: string;
}

/** Turns what a user's `verify` gave into a verdict. */
export function verdictOf<User>(
  result: Verified<User>,
  refusal: HttpError,
  credentials: Credentials,
): Verdict<User> | Promise<Verdict<User>> {
  return mapResponse(result as User | PromiseLike<User>, (user): Verdict<User> => {
    if (!isYes('verify', user)) return refusal;
    const name = userName(user, credentials.name);
    return { user, name: name === credentials.secret ? undefined : name };
  });
}

/** Whether a callback said yes. Some slips that mean no are truthy, and those throw. */
export function isYes(callback: 'verify' | 'authorize', answer: unknown): boolean {
  if (answer instanceof Error) throw answer;
  if (Array.isArray(answer) || isResponse(answer) || typeof answer === 'function') {
    const kind = Array.isArray(answer) ? 'a list' : isResponse(answer) ? 'a response' : 'a function';
    const yes = callback === 'verify' ? 'the user' : 'true';
    throw setupError('auth', `${callback} returned ${kind}. Return ${yes} or false, or throw an HttpError.`);
  }
  return Boolean(answer);
}

export function asName(value: unknown): string | undefined {
  if (typeof value === 'string') return value || undefined;
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : undefined;
}

// `sub` is ahead of `name` because a token's `name` is a display name, which its holder may choose.
function userName(user: unknown, given: string | undefined): string | undefined {
  if (typeof user !== 'object') return asName(user) ?? given;
  const fields = user as Record<string, unknown>;
  return asName(fields.username) ?? asName(fields.sub) ?? asName(fields.name) ?? given ?? asName(fields.id);
}
