import type { HttpRequest } from '@plyware/core';

export const DEFAULT_REALM = 'restricted';

/**
 * What follows the scheme's name in the Authorization header, or undefined if the header is absent or names another
 * scheme. `scheme` is in lower case; clients write it in any (RFC 9110 §11.1).
 */
export function credentialsFor(scheme: string, request: HttpRequest<unknown>): string | undefined {
  const header = request.headers.get('authorization');
  if (header === null || header.slice(0, scheme.length).toLowerCase() !== scheme) return undefined;
  const after = header[scheme.length];
  return after === undefined || after === ' ' || after === '\t'
    ? header.slice(scheme.length).trim()
    : undefined;
}
