import type { ApiDescription, ApiResponse, HttpRequest } from '@plyware/core';
import { setupError } from '@plyware/core/kit';
import { errors, type JWSHeaderParameters, type JWTVerifyOptions, jwtVerify } from 'jose';
import { discoveredKeys, keysAt } from './download.js';
import { keyServer } from './key-server.js';
import { type FindKeys, keySet, type VerifyingKey } from './key-set.js';
import { checkJwtOptions, type JwtOptions } from './options.js';
import { invalidToken, refusalFor } from './refusal.js';
import { staticKeys } from './static-keys.js';

/** The registered claims (RFC 7519 §4.1), and whatever else the issuer put in. Times are seconds since 1970. */
export interface JwtClaims {
  iss?: string;
  sub?: string;
  aud?: string | string[];
  exp?: number;
  nbf?: number;
  iat?: number;
  jti?: string;
  [claim: string]: unknown;
}

/** Gives a token's claims. It rejects with an HttpError: 401 for a bad token, 503 if the keys cannot be fetched. */
export type JwtVerify<Claims = JwtClaims> = (token: string, request?: HttpRequest) => Promise<Claims>;

/**
 * Makes the `verify` function for `bearer()`. `Claims` types the issuer's own claims, and is not checked.
 * @example
 * const issuer = 'https://login.example/';
 * bearer({ verify: jwt({ discovery: true, algorithms: ['RS256'], issuer, audience: 'shop' }) });
 */
export function jwt<Claims extends object = object>(
  options: JwtOptions,
): JwtVerify<JwtClaims & NoInfer<Claims>> {
  checkJwtOptions(options);
  const { algorithms, issuer, audience, type, clockToleranceMs = 5_000, requiredClaims = ['exp'] } = options;
  const findKeys = keySource(options);
  const checks: JWTVerifyOptions = {
    algorithms: [...algorithms],
    issuer: issuer ? [issuer].flat() : undefined,
    audience: audience ? [audience].flat() : undefined,
    clockTolerance: clockToleranceMs / 1000,
    requiredClaims: [...requiredClaims],
    typ: type,
  };

  async function claimsOf(token: string, request: HttpRequest | undefined): Promise<JwtClaims & Claims> {
    let header: JWSHeaderParameters = {};
    let untried: VerifyingKey[] | undefined;
    let isRetry = false;
    async function nextKey(given: JWSHeaderParameters): Promise<VerifyingKey> {
      header = given;
      untried ??= [...(await findKeys(header, request))];
      const key = untried.shift();
      if (!key) throw invalidToken("The token's key is not known.");
      return key;
    }

    for (;;) {
      try {
        return (await jwtVerify<Claims>(token, nextKey, checks)).payload;
      } catch (error) {
        if (error instanceof errors.JWSSignatureVerificationFailed) {
          // The issuer may have rotated to a key that has no id, or the same one.
          if (!untried?.length && !isRetry) {
            isRetry = true;
            untried = [...(await findKeys(header, request, true))];
          }
          if (untried?.length) continue;
        }
        throw error instanceof errors.JOSEError ? refusalFor(error) : error;
      }
    }
  }

  // The default keeps `length` at 1, so that chainHandlers calls this and shows the advice below in place of its own.
  function jwt(token: string, request: HttpRequest | undefined = undefined): Promise<JwtClaims & Claims> {
    if (typeof token !== 'function') return claimsOf(token, request);
    throw setupError(
      'jwt',
      'is not a middleware. Write auth({ schemes: [bearer({ verify: jwt({ ... }) })] }).',
    );
  }
  const responses: Record<number, ApiResponse> = { 401: { codes: ['token_expired'] } };
  if (options.key === undefined)
    responses[503] = { codes: ['keys_unavailable'], headers: { 'Retry-After': 'Seconds to wait.' } };
  // `bearer` reads this, for the OpenAPI document.
  return Object.assign(jwt, { openapi: { responses } satisfies ApiDescription });
}

function keySource(options: JwtOptions): FindKeys {
  const { key, jwks, algorithms } = options;
  if (key !== undefined) return staticKeys(key, algorithms);
  if (options.discovery) return keyServer(discoveredKeys(options), options);
  if (typeof jwks === 'string' || jwks instanceof URL) return keyServer(keysAt(jwks, options), options);
  try {
    return keySet(jwks);
  } catch (cause) {
    const message = 'option "jwks" must be an address, or { keys: [...] } with one or more public keys.';
    throw Object.assign(setupError('jwt', message), { cause });
  }
}
