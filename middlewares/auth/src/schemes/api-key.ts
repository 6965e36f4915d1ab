import { HttpError, type HttpRequest } from '@plyware/core';
import { checkOptions, is, optionError, quotedString } from '@plyware/core/kit';
import { type Scheme, toVerdict, type Verified } from '../scheme.js';

export interface ApiKeyOptions<User, Needs = object> {
  /** The header that holds the key. Default: "x-api-key". */
  header?: string;
  secretHeader?: undefined;
  /** Gives the key's user, or a falsy value. Required. */
  verify: (key: string, request: HttpRequest<Needs>) => Verified<User>;
}

export interface ApiKeyPairOptions<User, Needs = object> {
  /** The header that holds the key. Default: "x-api-key". */
  header?: string;
  /** A second header, which holds the secret that goes with the key. Default: none. */
  secretHeader: string;
  /** Gives the user of the key and its secret, or a falsy value. Required. */
  verify: (key: string, secret: string, request: HttpRequest<Needs>) => Verified<User>;
}

const SUBJECT = 'auth apiKey()';
const WRONG = new HttpError(401, 'The API key is not valid.', { code: 'invalid_credentials' });

/**
 * A key and its secret, each in a header.
 * @example apiKey({ secretHeader: 'x-api-secret', verify: (key, secret) => findUser(key, secret) })
 */
export function apiKey<User, Needs = object>(
  options: ApiKeyPairOptions<User, Needs>,
): Scheme<NoInfer<User>, NoInfer<Needs>>;
/**
 * A key in a header.
 * @example apiKey({ verify: (key) => safeEqual(key, process.env.CRON_KEY) && { name: 'cron' } })
 */
export function apiKey<User, Needs = object>(
  options: ApiKeyOptions<User, Needs>,
): Scheme<NoInfer<User>, NoInfer<Needs>>;
export function apiKey<User, Needs>(
  options: ApiKeyOptions<User, Needs> | ApiKeyPairOptions<User, Needs>,
): Scheme<User, Needs> {
  checkOptions<{ header?: unknown; secretHeader?: unknown; verify: unknown }>(SUBJECT, options, {
    header: is.headerName,
    secretHeader: is.headerName,
    verify: is.required(is.function),
  });
  const { header = 'x-api-key', secretHeader } = options;
  if (secretHeader?.toLowerCase() === header.toLowerCase()) {
    throw optionError(SUBJECT, 'secretHeader', secretHeader, 'It must differ from "header".');
  }
  const incomplete = new HttpError(401, `Send both the ${header} and the ${secretHeader} header.`, {
    code: 'malformed_credentials',
  });
  // No standard defines a challenge for API keys, but a 401 must have one (RFC 9110 §15.5.2).
  const challenge = `ApiKey header=${quotedString(header)}`;

  return {
    authenticate(request) {
      const key = request.headers.get(header);
      if (options.secretHeader === undefined) {
        return key ? toVerdict(options.verify(key, request), WRONG, { secret: key }) : undefined;
      }
      const secret = request.headers.get(options.secretHeader);
      if (key && secret) return toVerdict(options.verify(key, secret, request), WRONG, { secret });
      return key || secret ? incomplete : undefined;
    },
    challenge: (refusal) => (refusal?.status === 403 ? undefined : challenge),
    openapi: {
      security: [
        Object.fromEntries(
          [header, ...(secretHeader ? [secretHeader] : [])].map((name) => [
            name.toLowerCase(),
            { type: 'apiKey', in: 'header', name },
          ]),
        ),
      ],
      responses: { 401: { codes: [incomplete.code, WRONG.code, '*'] } },
    },
  };
}
