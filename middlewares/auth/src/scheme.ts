import type { HttpError, HttpRequest } from '@plyware/core';

type Falsy = false | 0 | '' | null | undefined;

/** What a `verify` gives: the user, or a falsy value for wrong credentials. */
export type Verified<User> = User | Falsy | PromiseLike<User | Falsy>;

/** Whom a scheme has recognised. */
export interface Identity<User> {
  readonly user: User;
  /** The user's name, for logs. Never a secret. */
  readonly name?: string;
}

/** An identity, a 401 for credentials that are no good, or undefined if the request has none of this kind. */
export type Verdict<User> = Identity<User> | HttpError | undefined;

/** One way for a client to show who it is. */
export interface Scheme<User, Needs = object> {
  /** Gives the identity, a 401 for bad credentials, or undefined if the request has none of this kind. */
  readonly authenticate: (request: HttpRequest<Needs>) => Verdict<User> | Promise<Verdict<User>>;
  /** The WWW-Authenticate value, given this scheme's own 401 or 403 if it has one. */
  readonly challenge?: (refusal?: HttpError) => string | undefined;
}

export type AnyScheme = Scheme<unknown, never>;
