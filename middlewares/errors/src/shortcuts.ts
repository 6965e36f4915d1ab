import { HttpError, type HttpErrorOptions } from '@plyware/core';

/** Makes the HttpError for one status, to be thrown. */
export type Shortcut = (detail?: string, options?: HttpErrorOptions) => HttpError;

/** 400 */
export const badRequest: Shortcut = shortcutFor(400);
/** 401. Give it a WWW-Authenticate header. */
export const unauthorized: Shortcut = shortcutFor(401);
/** 403 */
export const forbidden: Shortcut = shortcutFor(403);
/** 404 */
export const notFound: Shortcut = shortcutFor(404);
/** 405. Give it an Allow header. */
export const methodNotAllowed: Shortcut = shortcutFor(405);
/** 409 */
export const conflict: Shortcut = shortcutFor(409);
/** 410 */
export const gone: Shortcut = shortcutFor(410);
/** 412 */
export const preconditionFailed: Shortcut = shortcutFor(412);
/** 422 */
export const unprocessableContent: Shortcut = shortcutFor(422);
/** 429 */
export const tooManyRequests: Shortcut = shortcutFor(429);
/** 500. Like any 5xx, it is reported only if it has a `cause`. */
export const internalServerError: Shortcut = shortcutFor(500);
/** 501 */
export const notImplemented: Shortcut = shortcutFor(501);
/** 502 */
export const badGateway: Shortcut = shortcutFor(502);
/** 503 */
export const serviceUnavailable: Shortcut = shortcutFor(503);
/** 504 */
export const gatewayTimeout: Shortcut = shortcutFor(504);

function shortcutFor(status: number): Shortcut {
  return (detail, options) => {
    // `badGateway(error)` would show the client every field of that error.
    if (detail !== undefined && typeof detail !== 'string') {
      throw new TypeError('The detail of an error must be text. An underlying error goes in { cause }.');
    }
    return new HttpError(status, detail, options);
  };
}
