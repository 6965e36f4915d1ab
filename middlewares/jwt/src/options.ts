import type { KeyObject, webcrypto } from 'node:crypto';
import type { Clock } from '@plyware/core';
import { checkOptions, is, optionError, type Rule, setupError } from '@plyware/core/kit';
import { type JwtAlgorithm, KEY_REQUIREMENTS, usesSecret } from './algorithms.js';

/** A shared secret, or a public key as PEM, a certificate, a JWK or a key object. */
export type JwtKey = string | Uint8Array | KeyObject | webcrypto.CryptoKey | webcrypto.JsonWebKey;

export interface JwtOptions {
  /** The key, or several during a key rotation. Give this, `jwks` or `discovery`. */
  key?: JwtKey | readonly JwtKey[];
  /** The address of a JSON Web Key Set, or the set itself. */
  jwks?: string | URL | { readonly keys: readonly object[] };
  /** Finds the key set by OpenID Connect discovery: `true` asks the issuer, or give the document's address. */
  discovery?: boolean | string | URL;
  /** The algorithms that the issuer signs with. A token never chooses another. Required. */
  algorithms: readonly JwtAlgorithm[];
  /** What `iss` must be, or `false` for no check. Required. */
  issuer: string | readonly string[] | false;
  /** What `aud` must name, or `false` for no check. Required. */
  audience: string | readonly string[] | false;
  /** How far the issuer's clock may differ from ours. Default: 5_000. */
  clockToleranceMs?: number;
  /** Claims that a token must have. Default: ["exp"]. */
  requiredClaims?: readonly string[];
  /** What the header's `typ` must be, such as "at+jwt". Default: anything. */
  type?: string;
  /** Lets `jwks` be a plain HTTP address that is not on this machine. Default: false. */
  allowHttp?: boolean;
  /** How long the key server has to answer. Default: 3_000. */
  timeoutMs?: number;
  /** How long fetched keys are used before they are fetched again. Default: 600_000. */
  cacheMs?: number;
  /** How much longer they are used while the key server is down. Default: 3_600_000. */
  staleMs?: number;
  /** The minimum time between two fetches. Default: 5_000. */
  cooldownMs?: number;
  /** The clock of the key cache. A token's `exp` and `nbf` are checked against the real date. Default: the system's. */
  clock?: Clock;
}

function nonEmptyListOf(item: Rule): Rule {
  const list = is.listOf(item);
  return is.rule(
    `a list of one or more, each ${item.expects}`,
    (value) => list.accepts(value) && Object(value).length > 0,
  );
}

function expected(what: string): Rule {
  const { accepts } = is.anyOf(is.string, nonEmptyListOf(is.string), is.oneOf(false));
  return is.required(is.rule(`${what}, a list of them, or false to accept any`, accepts));
}

export function checkJwtOptions(options: JwtOptions): void {
  checkOptions('jwt', options ?? {}, {
    key: is.secret(
      is.rule('a secret, a public key, or a list of them', is.anyOf(is.string, is.object).accepts),
    ),
    jwks: is.anyOf(is.string, is.object),
    discovery: is.anyOf(
      is.boolean,
      is.string,
      is.rule('a URL', (value) => value instanceof URL),
    ),
    algorithms: is.required(nonEmptyListOf(is.oneOf(...Object.keys(KEY_REQUIREMENTS)))),
    issuer: expected("the issuer's name"),
    audience: expected("this service's name in tokens"),
    clockToleranceMs: is.ms,
    requiredClaims: is.listOf(is.string),
    type: is.string,
    allowHttp: is.boolean,
    timeoutMs: is.positiveMs,
    cacheMs: is.ms,
    staleMs: is.ms,
    cooldownMs: is.ms,
    clock: is.clock,
  });
  const { key, jwks, algorithms } = options;
  if (options.discovery) {
    if (key !== undefined || jwks !== undefined)
      throw setupError('jwt', 'finds the keys itself with "discovery". Leave out "key" and "jwks".');
  } else if ((key === undefined) === (jwks === undefined)) {
    const given =
      key === undefined
        ? 'neither. Is an environment variable unset? To ask the issuer for its keys, set "discovery: true".'
        : 'both.';
    throw setupError('jwt', `needs either "key" or "jwks", and got ${given}`);
  }
  if (key === undefined && algorithms.some(usesSecret)) {
    throw optionError(
      'jwt',
      'algorithms',
      algorithms,
      'A key set holds public keys. Give a secret as "key".',
    );
  }
}
