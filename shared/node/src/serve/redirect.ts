import { type Handler, problem, redirect } from '@plyware/core';

/** A name or an IP address, then perhaps a port. Nothing that could bring a user name or a path into the URL. */
const HOST = /^([\w.-]{1,255}|\[[\da-f:.]{2,45}\])(?::\d{0,5})?$/i;

/** The handler of the plain port. It answers 308, which keeps the method and the body. */
export function redirectToHttps(origin: string | undefined, tlsPort: number): Handler {
  const port = tlsPort === 443 ? '' : `:${tlsPort}`;

  return function toHttps({ host, path, search }) {
    const name = HOST.exec(host)?.[1];
    const base = origin ?? (name && `https://${name}${port}`);
    if (!base) return problem(400, 'The Host header is missing or not valid.', { code: 'invalid_host' });
    return redirect(base + (path.startsWith('/') ? path : '/') + search, { status: 308 });
  };
}
