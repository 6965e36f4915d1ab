import { type ApiDescription, type HttpError, type HttpRequest, mapResponse } from '@plyware/core';
import { isResponse, setupError } from '@plyware/core/kit';

type Falsy = false | 0 | '' | null | undefined;

/** What a `verify` gives: the user, or a falsy value for wrong credentials. */
export type Verified<User> = User | Falsy | PromiseLike<User | Falsy>;

/** The user that a scheme has authenticated. */
export interface Identity<User> {
  readonly user: User;
  /** The user's name, for logs. Never a secret. */
  readonly name?: string;
}

/** An identity, a 401 for invalid credentials, or undefined if the request has none of this kind. */
export type Verdict<User> = Identity<User> | HttpError | undefined;

/** An authentication scheme, such as Basic or Bearer. */
export interface Scheme<User, Needs = object> {
  /** Gives the identity, a 401 for bad credentials, or undefined if the request has none of this kind. */
  readonly authenticate: (request: HttpRequest<Needs>) => Verdict<User> | Promise<Verdict<User>>;
  /** The WWW-Authenticate value, given this scheme's own 401 or 403 if it has one. */
  readonly challenge?: (refusal?: HttpError) => string | undefined;
  /** For an OpenAPI document: its Security Scheme Objects, and the refusals that it adds. */
  readonly openapi?: Pick<ApiDescription, 'security' | 'responses'>;
}

export type AnyScheme = Scheme<unknown, never>;

interface Credentials {
  /** The name in the credentials, which is logged if the user object has none. */
  name?: string;
  /** Never logged as the name, even if `verify` returns it. */
  secret?: string;
}

/** Turns the result of `verify` into an identity, or into `refusal`. */
export function toVerdict<User>(
  result: Verified<User>,
  refusal: HttpError,
  credentials: Credentials,
): Verdict<User> | Promise<Verdict<User>> {
  return mapResponse(result as User | PromiseLike<User>, (user): Verdict<User> => {
    if (!isAccepted('verify', user)) return refusal;
    const name = userName(user, credentials.name);
    return { user, name: name === credentials.secret ? undefined : name };
  });
}

/** Whether a callback's result is truthy. Truthy mistakes, such as an empty list of rows, throw. */
export function isAccepted(callback: 'verify' | 'authorize', answer: unknown): boolean {
  if (answer instanceof Error) throw answer;
  if (Array.isArray(answer) || isResponse(answer) || typeof answer === 'function') {
    const kind = Array.isArray(answer) ? 'a list' : isResponse(answer) ? 'a response' : 'a function';
    const yes = callback === 'verify' ? 'the user' : 'true';
    throw setupError('auth', `${callback} returned ${kind}. Return ${yes} or false, or throw an HttpError.`);
  }
  // -1 is how indexOf() and findIndex() report no match.
  return Boolean(answer) && answer !== -1;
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

export const DEFAULT_REALM = 'restricted';

/**
 * What follows the scheme's name in the Authorization header, or undefined if the header is absent or names another
 * scheme. `scheme` is in lower case; clients write it in any (RFC 9110 §11.1).
 */
export function credentialsFor(scheme: string, request: HttpRequest<unknown>): string | undefined {
  const header = request.headers.get('authorization');
  if (header === null || header.slice(0, scheme.length).toLowerCase() !== scheme) return undefined;
  const after = header[scheme.length];
  return after === undefined || after === ' ' || after === '\t'
    ? header.slice(scheme.length).trim()
    : undefined;
}
