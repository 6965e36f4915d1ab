import { isOwnOrigin } from '../../http/host.js';
import type { HttpRequest } from '../../message/request.js';
import type { HttpResponse } from '../../message/response.js';
import { problem } from '../../message/responses.js';
import { booleanResult, trimList } from '../../options/check.js';
import { is, type Rule } from '../../options/rules.js';

/** @internal The other sites whose pages may open a WebSocket: a list, a function that decides, or "*" for all. */
export type SocketOrigins = '*' | readonly string[] | ((origin: string, request: HttpRequest) => boolean);

const ORIGINS = is.listOf(is.origin);

/** @internal */
export const SOCKET_ORIGINS: Rule = is.anyOf(
  is.oneOf('*'),
  is.function,
  is.rule(ORIGINS.expects, (list) => ORIGINS.accepts(trimList(list))),
);

/**
 * The 403 for a page of another site. Browsers send cookies with its handshake, and CORS does not apply to it.
 * @internal
 */
export function refuseOrigin(
  subject: string,
  request: HttpRequest,
  origins: SocketOrigins = [],
): HttpResponse | undefined {
  const origin = request.headers.get('origin');
  if (origin === null || origins === '*' || isOwnOrigin(origin, request)) return undefined;
  const isAllowed: unknown =
    typeof origins === 'function' ? origins(origin, request) : trimList(origins).includes(origin);
  if (booleanResult(subject, 'origins', isAllowed)) return undefined;
  return problem(403, 'Pages of this origin may not open a WebSocket here.', { code: 'origin_not_allowed' });
}
