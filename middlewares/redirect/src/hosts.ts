import { is, type Rule } from '@plyware/core/kit';

export const HOST: Rule = is.rule(
  'a host such as "shop.example" or "localhost:8443", with no scheme, path or wildcard',
  (value) => typeof value === 'string' && /^[^\s/\\?#@*]+$/.test(value) && URL.canParse(`https://${value}`),
);

/** A configured host as clients send it: in lower case and Punycode, and without the protocol's own port. */
export function normalHost(host: string, protocol: 'http' | 'https'): string {
  return new URL(`${protocol}://${host}`).host;
}

/** A host without its port. */
export function nameOf(host: string): string {
  return host.toLowerCase().replace(/:\d{0,5}$/, '');
}
