import { HttpError, type HttpRequest } from '@plyware/core';
import { checkOptions, is, quotedString, setupError } from '@plyware/core/kit';
import { compilePasswords, type Users } from '../passwords.js';
import {
  credentialsFor,
  DEFAULT_REALM,
  type Scheme,
  toVerdict,
  type Verdict,
  type Verified,
} from '../scheme.js';
import { parseBasic } from './basic-credentials.js';

export type BasicOptions<User = { readonly name: string }, Needs = object> = {
  /** Names what is protected. A browser remembers one password for each realm. Default: "restricted". */
  realm?: string;
} & (
  | {
      /** Maps names to passwords. The user is `{ name }`. Give this or `verify`. */
      users: Users;
      verify?: undefined;
    }
  | {
      /** Gives the user, or a falsy value if the name or password is wrong. Give this or `users`. */
      verify: (name: string, password: string, request: HttpRequest<Needs>) => Verified<User>;
      users?: undefined;
    }
);

type Check<User, Needs> = (
  name: string,
  password: string,
  request: HttpRequest<Needs>,
) => Verdict<User> | Promise<Verdict<User>>;

const MALFORMED = new HttpError(401, 'Basic credentials must be "name:password" in Base64.', {
  code: 'malformed_credentials',
});
const WRONG = new HttpError(401, 'The name or the password is wrong.', { code: 'invalid_credentials' });

/**
 * A name and a password in the Authorization header (RFC 7617).
 * @example basic({ realm: 'shop', verify: (name, password) => findUser(name, password) })
 */
export function basic<User = { readonly name: string }, Needs = object>(
  options: BasicOptions<User, Needs>,
): Scheme<NoInfer<User>, NoInfer<Needs>> {
  return basicScheme('auth basic()', options);
}

export function basicScheme<User, Needs>(
  subject: string,
  options: BasicOptions<User, Needs>,
): Scheme<User, Needs> {
  checkOptions<{ realm?: unknown; users?: unknown; verify?: unknown }>(subject, options, {
    realm: is.headerValue,
    users: is.secret(
      is.rule(
        'an object or a Map from names to passwords',
        (users) => is.object.accepts(users) && !Array.isArray(users),
      ),
    ),
    verify: is.function,
  });
  const check = compileCheck(subject, options);
  const challenge = `Basic realm=${quotedString(options.realm ?? DEFAULT_REALM)}, charset="UTF-8"`;

  return {
    authenticate(request) {
      const encoded = credentialsFor('basic', request);
      if (encoded === undefined) return undefined;
      const credentials = parseBasic(encoded);
      return credentials ? check(credentials.name, credentials.password, request) : MALFORMED;
    },
    challenge: (refusal) => (refusal?.status === 403 ? undefined : challenge),
    openapi: {
      security: [{ basic: { type: 'http', scheme: 'basic' } }],
      responses: { 401: { codes: [MALFORMED.code, WRONG.code, ...(options.verify ? ['*'] : [])] } },
    },
  };
}

function compileCheck<User, Needs>(
  subject: string,
  { users, verify }: BasicOptions<User, Needs>,
): Check<User, Needs> {
  if (users && !verify) {
    const findIdentity = compilePasswords(subject, users);
    return (name, password) => (findIdentity(name, password) as Verdict<User>) ?? WRONG;
  }
  if (verify && !users) {
    // A name with no password is an API key, as in `curl -u key:`, and must stay out of the logs.
    return (name, password, request) =>
      toVerdict(
        verify(name, password, request),
        WRONG,
        name && password ? { name } : { secret: name || password },
      );
  }
  throw setupError(subject, 'needs either the option "users" or the option "verify", and not both.');
}
