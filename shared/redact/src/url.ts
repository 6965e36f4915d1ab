import { MASK, type NameTest } from './names.js';

const USERINFO = /(:\/\/|^\/\/)[^/?#\s]*@/g;
/** How many times over a URL may be encoded inside another and still be searched. */
const MAX_NESTING = 3;

/** Masks "user:password" wherever the text has a URL. */
export function redactUserinfo(text: string): string {
  return text.includes('@') ? text.replace(USERINFO, `$1${MASK}@`) : text;
}

/** Masks the userinfo, and secret parameters in the path, query and fragment. All else stays as it was written. */
export function redactUrl(url: string, isSecret: NameTest, depth = 0): string {
  const text = redactUserinfo(url);
  if (!text.includes('=')) return text;
  const end = text.search(/[?#]|$/);
  const path = text.slice(0, end).replace(/;([^;/=]*)=[^;/]+/g, (parameter, name: string) => {
    return isSecret(percentDecode(name)) ? `;${name}=${MASK}` : parameter;
  });
  return path + redactForm(text.slice(end), isSecret, depth);
}

/** Masks the secret values in a query or a form body. */
export function redactForm(form: string, isSecret: NameTest, depth = 0): string {
  return form.replace(/[^&]+/g, (pair) => {
    // A pair may hold more names: after a ";", in the fragment, or in a URL that was not encoded.
    for (const { 0: start, 1: name = '', index } of pair.matchAll(/(?:^|[?#;])([^=?#;]*)=(?=.)/gs)) {
      if (isSecret(percentDecode(name))) return pair.slice(0, index + start.length) + MASK;
    }
    return /%(?:25|3d|40)/i.test(pair) ? redactEncoded(pair, isSecret, depth) : pair;
  });
}

/** Leaves bad escapes as they are. Node's decoders throw on each one, which a client could make costly. */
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
