import { createPublicKey, type KeyObject } from 'node:crypto';
import type { HttpRequest } from '@plyware/core';
import {
  type CryptoKey,
  createLocalJWKSet,
  errors,
  type JSONWebKeySet,
  type JWK,
  type JWSHeaderParameters,
} from 'jose';
import { KEY_REQUIREMENTS } from './algorithms.js';

export type VerifyingKey = KeyObject | CryptoKey;

/** Gives the keys that may have signed a token with this header. `isRetry`: those it gave before did not. */
export type FindKeys = (
  header: JWSHeaderParameters,
  request?: HttpRequest<unknown>,
  isRetry?: boolean,
) => Promise<VerifyingKey[]>;

/** The keys of a JSON Web Key Set. It throws if the document is not one. */
export function keySet(document: unknown): FindKeys {
  // Called only to validate the document.
  createLocalJWKSet(document as JSONWebKeySet);
  const { keys } = document as JSONWebKeySet;
  if (keys.length === 0) throw new Error('The key set is empty.');
  if (keys.some((key) => 'd' in key)) throw new Error('The key set holds a private key.');
  const usable = keys.filter(isUsable);
  if (usable.length === 0)
    throw new Error('Each key in the set is damaged, too short or of an unknown kind.');
  // WebCrypto refuses to import a public key that also lists "sign".
  const verifying = usable.map((key) =>
    key.key_ops?.includes('verify') ? { ...key, key_ops: ['verify'] } : key,
  );
  const all = createLocalJWKSet({ keys: verifying });
  const unnamed = createLocalJWKSet({ keys: verifying.filter(({ kid }) => kid === undefined) });

  return async (header, _request, isRetry) => {
    if (isRetry) return [];
    const found = await matchesIn(all, header);
    return found.length > 0 ? found : matchesIn(unnamed, { ...header, kid: undefined });
  };
}

async function matchesIn(
  select: ReturnType<typeof createLocalJWKSet>,
  header: JWSHeaderParameters,
): Promise<VerifyingKey[]> {
  try {
    return [await select(header)];
  } catch (error) {
    if (error instanceof errors.JWKSNoMatchingKey) return [];
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    const matches: VerifyingKey[] = [];
    for await (const key of error) matches.push(key);
    return matches;
  }
}

/** Unusable keys are ignored (RFC 7517 §5). jose would select one and then throw a TypeError, which would be a 500. */
function isUsable(jwk: JWK): boolean {
  try {
    const key = createPublicKey({ key: { ...jwk }, format: 'jwk' });
    return Object.values(KEY_REQUIREMENTS).some(({ accepts }) => accepts(key));
  } catch {
    return false;
  }
}
