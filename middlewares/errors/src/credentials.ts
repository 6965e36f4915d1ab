import type { HttpRequest } from '@plyware/core';
import type { Redactor } from '@plyware/redact';

/** A shorter value would also match ordinary words. */
const MIN_LENGTH = 8;
const MAX_CREDENTIALS = 64;

/**
 * Makes a function that masks this request's own credentials. The redactor finds a secret by the name beside it,
 * and a message such as "unknown token abc123" has no such name.
 */
export function maskerFor(request: HttpRequest, redactor: Redactor): (text: string) => string {
  const found = [...request.headers].flatMap(([name, value]) =>
    redactor.header(name, value) === value ? [] : credentialsIn(name, value),
  );
  const masked = new URLSearchParams(redactor.url(request.search));
  for (const [name, value] of request.query) if (masked.get(name) === 'REDACTED') found.push(value);

  const credentials = [...new Set(found.filter((value) => value.length >= MIN_LENGTH))]
    // The longest first, so that masking a part of one cannot leave the rest of it.
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_CREDENTIALS);
  return (text) => credentials.reduce((rest, credential) => rest.replaceAll(credential, 'REDACTED'), text);
}

function credentialsIn(name: string, value: string): string[] {
  if (name === 'cookie') return value.split(';').map((pair) => pair.slice(pair.indexOf('=') + 1).trim());
  const token = value.slice(value.indexOf(' ') + 1).trim();
  if (!/^basic /i.test(value)) return [token];
  const pair = Buffer.from(token, 'base64').toString();
  return [token, pair.slice(pair.indexOf(':') + 1)];
}
