const HOST = /^([\w.~-]{1,255}|\[[\da-f:.]{2,45}\])(?::(\d{0,5}))?$/i;

/**
 * The parts of a Host header (RFC 9110 §7.2), or undefined if the text is no host. IPv6 keeps its brackets.
 * @internal
 */
export function parseHost(host: string): { name: string; port: number | undefined } | undefined {
  const [, name, port] = HOST.exec(host) ?? [];
  return name === undefined ? undefined : { name: name.toLowerCase(), port: port ? Number(port) : undefined };
}

/**
 * A URL's origin as browsers send it: lower case, Punycode and no default port. Undefined if it has none.
 * @internal
 */
export function parseOrigin(text: string): string | undefined {
  const url = URL.parse(text);
  return url && parseHost(url.host) ? `${url.protocol}//${url.host}` : undefined;
}

/** @internal The origin of a host on a protocol, or undefined if the text is no host. */
export function originOf(protocol: 'http' | 'https', host: string): string | undefined {
  const parsed = parseHost(host);
  if (!parsed) return undefined;
  const isDefault = parsed.port === undefined || parsed.port === (protocol === 'https' ? 443 : 80);
  return `${protocol}://${parsed.name}${isDefault ? '' : `:${parsed.port}`}`;
}

/** @internal Whether an Origin header names the host that the request was sent to. */
export function isOwnOrigin(
  origin: string,
  { protocol, host }: { readonly protocol: 'http' | 'https'; readonly host: string },
): boolean {
  // Behind a proxy that ends TLS, the page is on https while this hop is not. The reverse is an attack.
  return origin === originOf(protocol, host) || origin === originOf('https', host);
}
