import { type ApiDescription, HttpError, type HttpRequest } from '@plyware/core';
import { checkOptions, is, isToken, quotedString } from '@plyware/core/kit';
import { credentialsFor, DEFAULT_REALM, type Scheme, toVerdict, type Verified } from '../scheme.js';

export interface BearerOptions<User, Needs = object> {
  /** Names what is protected. Default: "restricted". */
  realm?: string;
  /** The word before the token in the Authorization header, such as "Token". Default: "Bearer". */
  scheme?: string;
  /** Gives the token's user, or a falsy value. To give a reason, throw `new HttpError(401, reason)`. Required. */
  verify: (token: string, request: HttpRequest<Needs>) => Verified<User>;
}

// Wider than the grammar of RFC 6750 §2.1, since tokens with "|" or ":" are in common use.
const TOKEN = /^[!-~]+$/;
const NOT_IN_PARAMETER = /[^ !#-[\]-~]/g;
const MAX_DESCRIPTION_LENGTH = 200;

const MALFORMED = new HttpError(401, 'The token is malformed.', { code: 'malformed_credentials' });
const WRONG = new HttpError(401, 'The token is not valid.', { code: 'invalid_token' });

/**
 * A token in the Authorization header (RFC 6750).
 * @example bearer({ verify: (token) => findUser(token) })
 */
export function bearer<User, Needs = object>(
  options: BearerOptions<User, Needs>,
): Scheme<NoInfer<User>, NoInfer<Needs>> {
  checkOptions('auth bearer()', options, {
    realm: is.headerValue,
    scheme: is.rule('one word, such as "Token"', isToken),
    verify: is.required(is.function),
  });
  const { realm = DEFAULT_REALM, scheme = 'Bearer', verify } = options;
  const lowerCase = scheme.toLowerCase();
  const { responses } = (verify as { openapi?: ApiDescription }).openapi ?? {};
  const challenge = `${scheme} realm=${quotedString(realm)}`;

  return {
    authenticate(request) {
      const token = credentialsFor(lowerCase, request);
      if (token === undefined) return undefined;
      return TOKEN.test(token) ? toVerdict(verify(token, request), WRONG, { secret: token }) : MALFORMED;
    },
    // A client that sent no token gets no error code (RFC 6750 §3.1).
    challenge: (refusal) => (refusal ? `${challenge}, ${errorParameters(refusal)}` : challenge),
    openapi: {
      security: [
        lowerCase === 'bearer'
          ? { bearer: { type: 'http', scheme: 'bearer' } }
          : {
              [lowerCase]: {
                type: 'apiKey',
                in: 'header',
                name: 'Authorization',
                description: `${scheme} <token>`,
              },
            },
      ],
      responses: {
        ...responses,
        401: { codes: [MALFORMED.code, WRONG.code, ...(responses?.[401]?.codes ?? ['*'])] },
      },
    },
  };
}

export function errorParameters({ status, detail, extensions: { scope } }: HttpError): string {
  const parameters = {
    error: status === 403 ? 'insufficient_scope' : 'invalid_token',
    error_description: detail?.slice(0, MAX_DESCRIPTION_LENGTH),
    scope: typeof scope === 'string' ? scope : undefined,
  };
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value ? `${name}="${value.replace(NOT_IN_PARAMETER, '')}"` : []))
    .join(', ');
}
