import type { KeyObject } from 'node:crypto';
import type { HttpRequest } from '@plyware/core';
import {
  type CryptoKey,
  createLocalJWKSet,
  errors,
  type JSONWebKeySet,
  type JWSHeaderParameters,
} from 'jose';

export type VerifyingKey = KeyObject | CryptoKey;

/** Gives the keys that may have signed a token with this header. */
export type FindKeys = (
  header: JWSHeaderParameters,
  request?: HttpRequest<unknown>,
) => Promise<VerifyingKey[]>;

/** The keys of a JSON Web Key Set. It throws if the document is not one. */
export function keySet(document: unknown): FindKeys {
  const select = createLocalJWKSet(document as JSONWebKeySet);
  const { keys } = document as JSONWebKeySet;
  if (keys.length === 0) throw new Error('The key set is empty.');
  if (keys.some((key) => 'd' in key)) throw new Error('The key set holds a private key.');

  return async (header) => {
    try {
      return [await select(header)];
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey) return [];
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
      const matches: VerifyingKey[] = [];
      for await (const key of error) matches.push(key);
      return matches;
    }
  };
}
