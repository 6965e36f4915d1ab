/** The replacement for a secret. It needs no escaping in a URL, a header, JSON or XML. */
export const MASK = 'REDACTED';

export type NameTest = (name: string) => boolean;

/** Which names hold a secret, in each kind of place. */
export interface SecretNames {
  /** A member of an object, an XML element or a part of a multipart body. */
  readonly field: NameTest;
  /** A parameter of a query or form. */
  readonly parameter: NameTest;
  readonly header: NameTest;
}

// These are matched against a name's letters and digits alone, so "api_key", "X-Api-Key" and "apiKey" all match.
const SECRET_PART =
  /passw(?:or)?d|passphrase|passcode|secret(?!ar)|credential|authorization|cookie|signature|(?:api|access|private|auth|signing|encryption)key/;
const SECRET_ENDING =
  /(?:token|(?:access|refresh|id|auth|api)tokens|jwt|assertion|sess(?:ion)?id|csrf|xsrf|cardnumber|codeverifier|samlresponse)\d*$/;
const SECRET_WHOLE = /^x?(?:auth|authentication|bearer|pass|pwd|pw|otp|totp|pin|cvv|cvc|session|sid)$/;
/** Credentials in a query, but everyday names in JSON. */
const SECRET_PARAMETER = /^(?:code|key|sig|hmac|ticket|subscriptionkey)$/;
const PUBLIC_HEADER = /^(?:accesscontrolallowcredentials|(?:x?idempotency|secwebsocket|surrogate)key)$/;

export function secretNames(more: readonly string[]): SecretNames {
  const added = new Set(more.map(normalizeName));
  const isSecret = (letters: string): boolean =>
    added.has(letters) ||
    SECRET_PART.test(letters) ||
    SECRET_ENDING.test(letters) ||
    SECRET_WHOLE.test(letters);

  function field(name: string): boolean {
    // Forms nest with brackets or dots: "user[pin]".
    return (
      isSecret(normalizeName(name)) ||
      (/[[.:]/.test(name) && name.split(/[[.:]/).map(normalizeName).some(isSecret))
    );
  }

  return {
    field,
    parameter: (name) => field(name) || SECRET_PARAMETER.test(normalizeName(name)),
    header(name) {
      const letters = normalizeName(name);
      if (PUBLIC_HEADER.test(letters)) return added.has(letters);
      return isSecret(letters) || letters.endsWith('key');
    },
  };
}

function normalizeName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}
