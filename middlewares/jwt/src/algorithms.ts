import type { KeyObject } from 'node:crypto';

interface KeyRequirement {
  /** Completes "it needs ...". */
  readonly description: string;
  readonly accepts: (key: KeyObject) => boolean;
}

// The minimum sizes are those of RFC 7518 §3.2 and §3.3.
const secret = (bytes: number): KeyRequirement => ({
  description: `a random secret of ${bytes} bytes or more`,
  accepts: (key) => (key.symmetricKeySize ?? 0) >= bytes,
});
const curve = (name: string, opensslName: string): KeyRequirement => ({
  description: `a public key on the curve ${name}`,
  accepts: (key) => key.asymmetricKeyDetails?.namedCurve === opensslName,
});
const RSA: KeyRequirement = {
  description: 'an RSA public key of 2048 bits or more',
  accepts: (key) => key.asymmetricKeyType === 'rsa' && (key.asymmetricKeyDetails?.modulusLength ?? 0) >= 2048,
};
const ED25519: KeyRequirement = {
  description: 'an Ed25519 public key',
  accepts: (key) => key.asymmetricKeyType === 'ed25519',
};

export type JwtAlgorithm = `${'HS' | 'RS' | 'PS' | 'ES'}${256 | 384 | 512}` | 'EdDSA' | 'Ed25519';

export const KEY_REQUIREMENTS: Readonly<Record<JwtAlgorithm, KeyRequirement>> = {
  HS256: secret(32),
  HS384: secret(48),
  HS512: secret(64),
  RS256: RSA,
  RS384: RSA,
  RS512: RSA,
  PS256: RSA,
  PS384: RSA,
  PS512: RSA,
  ES256: curve('P-256', 'prime256v1'),
  ES384: curve('P-384', 'secp384r1'),
  ES512: curve('P-521', 'secp521r1'),
  EdDSA: ED25519,
  Ed25519: ED25519,
};

export function usesSecret(algorithm: JwtAlgorithm): boolean {
  return algorithm.startsWith('HS');
}
