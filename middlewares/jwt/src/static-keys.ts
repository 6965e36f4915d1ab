import { createPublicKey, createSecretKey, KeyObject, webcrypto } from 'node:crypto';
import { types } from 'node:util';
import { setupError } from '@plyware/core/kit';
import { type JwtAlgorithm, KEY_REQUIREMENTS, usesSecret } from './algorithms.js';
import type { FindKeys, VerifyingKey } from './key-set.js';
import type { JwtKey } from './options.js';

/** The keys of the `key` option. Each is checked against the algorithms at set-up, so that a wrong key fails early. */
export function staticKeys(given: JwtKey | readonly JwtKey[], algorithms: readonly JwtAlgorithm[]): FindKeys {
  const keys = (Array.isArray(given) ? given : [given]).map(readKey);
  const keysFor = (algorithm: JwtAlgorithm): KeyObject[] => keys.filter(KEY_REQUIREMENTS[algorithm].accepts);

  const unusedIndex = keys.findIndex(
    (key) => !algorithms.some((algorithm) => KEY_REQUIREMENTS[algorithm].accepts(key)),
  );
  const unsupported =
    algorithms.find((one) => keysFor(one).length === 0) ?? (unusedIndex < 0 ? undefined : algorithms[0]);
  if (unsupported) {
    const which =
      keys.length > 1 && unusedIndex >= 0 ? `item ${unusedIndex + 1} of option "key"` : 'option "key"';
    throw setupError(
      'jwt',
      `${which} does not suit ${unsupported}, which needs ${KEY_REQUIREMENTS[unsupported].description}.`,
    );
  }

  const prepared = new Map<JwtAlgorithm, Promise<VerifyingKey[]>>();
  return async ({ alg }, _request, isRetry) => {
    if (isRetry) return [];
    // jose has already checked it against the allowed algorithms.
    const algorithm = alg as JwtAlgorithm;
    const found =
      prepared.get(algorithm) ?? Promise.all(keysFor(algorithm).map((key) => prepare(key, algorithm)));
    prepared.set(algorithm, found);
    return found;
  };
}

function readKey(key: JwtKey): KeyObject {
  try {
    const object = types.isCryptoKey(key) ? KeyObject.from(key) : key;
    if (object instanceof KeyObject) return object.type === 'private' ? createPublicKey(object) : object;
    if (typeof object === 'string' || object instanceof Uint8Array) {
      const bytes = Buffer.from(object);
      // A public key is never taken for a secret: anyone who has it could sign.
      if (!bytes.includes('-----BEGIN ')) return createSecretKey(bytes);
      // An environment variable often holds PEM with its line ends escaped.
      return createPublicKey(bytes.toString().replaceAll('\\n', '\n'));
    }
    const jwk = object as webcrypto.JsonWebKey;
    if (jwk.kty === 'oct') return createSecretKey(jwk.k as string, 'base64url');
    return createPublicKey({ key: { ...jwk }, format: 'jwk' });
  } catch {
    // The cause is left out, since Node's message can quote the key.
    throw setupError('jwt', 'option "key" cannot be read. Give a secret, PEM text, a JWK or a key object.');
  }
}

/** jose caches an imported public key, but would import a secret again for each token. */
function prepare(key: KeyObject, algorithm: JwtAlgorithm): VerifyingKey | Promise<VerifyingKey> {
  if (!usesSecret(algorithm)) return key;
  const hmac = { name: 'HMAC', hash: `SHA-${algorithm.slice(2)}` };
  return webcrypto.subtle.importKey('raw', key.export(), hmac, false, ['verify']);
}
