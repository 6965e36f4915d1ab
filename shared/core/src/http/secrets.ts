// Which parts of a request hold secrets. `@plyware/redact` builds on this, and so does the debug output.

/** @internal The replacement for a secret. It needs no escaping in a URL, a header, JSON or XML. */
export const MASK = 'REDACTED';

type NameTest = (name: string) => boolean;

/** @internal Which names hold a secret, in each kind of place. */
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

/** @internal */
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

const USERINFO = /(:\/\/|^\/\/)[^/?#\s]*@/g;
/** How many times over a URL may be encoded inside another and still be searched. */
const MAX_NESTING = 3;

/** @internal Masks "user:password" wherever the text has a URL. */
export function redactUserinfo(text: string): string {
  return text.includes('@') ? text.replace(USERINFO, `$1${MASK}@`) : text;
}

/** @internal Masks the userinfo, and secret parameters in the path, query and fragment. All else stays as it was written. */
export function redactUrl(url: string, isSecret: NameTest, depth = 0): string {
  const text = redactUserinfo(url);
  if (!text.includes('=')) return text;
  const end = text.search(/[?#]|$/);
  const path = text.slice(0, end).replace(/;([^;/=]*)=[^;/]+/g, (parameter, name: string) => {
    return isSecret(percentDecode(name)) ? `;${name}=${MASK}` : parameter;
  });
  return path + redactForm(text.slice(end), isSecret, depth);
}

/** @internal Masks the secret values in a query or a form body. */
export function redactForm(form: string, isSecret: NameTest, depth = 0): string {
  return form.replace(/[^&]+/g, (pair) => {
    // A pair may hold more names: after a ";", in the fragment, or in a URL that was not encoded.
    for (const { 0: start, 1: name = '', index } of pair.matchAll(/(?:^|[?#;])([^=?#;]*)=(?=.)/gs)) {
      if (isSecret(percentDecode(name))) return pair.slice(0, index + start.length) + MASK;
    }
    return /%(?:25|3d|40)/i.test(pair) ? redactEncoded(pair, isSecret, depth) : pair;
  });
}

/** @internal Leaves bad escapes as they are. Node's decoders throw on each one, which a client could make costly. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** For a value that is itself a URL, as in "next=%2Freset%3Ftoken%3Dabc". */
function redactEncoded(pair: string, isSecret: NameTest, depth: number): string {
  if (depth >= MAX_NESTING) return pair;
  const start = pair.indexOf('=') + 1;
  const inner = `?${percentDecode(pair.slice(start))}`;
  const redacted = redactUrl(inner, isSecret, depth + 1);
  if (redacted === inner) return pair;
  // Through a Buffer, since encodeURIComponent throws on half of a surrogate pair.
  return pair.slice(0, start) + encodeURIComponent(Buffer.from(redacted.slice(1)).toString());
}
