import { booleanResult } from '../options/results.js';
import { is, type Rule } from '../options/rules.js';
import type { HttpRequest } from '../request.js';
import type { HttpResponse } from '../response.js';
import { problem } from '../responses.js';

/** The other sites whose pages may open a WebSocket: a list, a function that decides, or "*" for all. */
export type SocketOrigins = '*' | readonly string[] | ((origin: string, request: HttpRequest) => boolean);

const ORIGIN = is.rule('an origin such as "https://app.example", in lower case and with no path', (value) => {
  const url = typeof value === 'string' && !value.includes('*') ? URL.parse(value) : null;
  return url !== null && value === `${url.protocol}//${url.host}`;
});

export const SOCKET_ORIGINS: Rule = is.anyOf(is.oneOf('*'), is.function, is.listOf(ORIGIN));

/** The 403 for a page of another site. Browsers send cookies with its handshake, and CORS does not apply to it. */
export function refuseOrigin(
  subject: string,
  request: HttpRequest,
  origins: SocketOrigins = [],
): HttpResponse | undefined {
  const origin = request.headers.get('origin');
  if (origin === null || origins === '*' || isOwnOrigin(origin, request)) return undefined;
  const isAllowed: unknown =
    typeof origins === 'function' ? origins(origin, request) : origins.includes(origin);
  if (booleanResult(subject, 'origins', isAllowed)) return undefined;
  return problem(403, 'Pages of this origin may not open a WebSocket here.', { code: 'origin_not_allowed' });
}

/** Whether `origin` is that of the host which was asked. */
export function isOwnOrigin(origin: string, { protocol, host }: HttpRequest<unknown>): boolean {
  // Behind a proxy that ends TLS, the page is on https while this hop is not.
  return origin === `${protocol}://${host}` || origin === `https://${host}`;
}
