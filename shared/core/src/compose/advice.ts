import type { HttpRequest } from '../message/request.js';
import { isNodeRequest } from '../options/check.js';

const UNDEFINED_READ = /^Cannot (read properties of undefined|destructure .* as it is undefined)/;

/** By the engine's message, which names neither the cause nor the fix. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /\.with is not a function$/,
    'next(request) may give a promise. Await it, or use mapResponse(next(request), change).',
  ],
  [
    /headers\.(set|append|delete) is not a function$/,
    'The headers of a request or a response cannot be changed. Make a copy with .with({ headers }).',
  ],
  [
    /^Cannot add property .* not extensible$/,
    'To add to request.context, pass on a copy: next(request.provide({ name: value })).',
  ],
];

/** Gives a `hint` to a TypeError that a usual mistake may have caused. Reports show it; the response does not. */
export function explain(error: unknown, request: HttpRequest<unknown>): void {
  if (!(error instanceof TypeError)) return;
  const hint = UNDEFINED_READ.test(error.message)
    ? missingValue(request)
    : HINTS.find(([pattern]) => pattern.test(error.message))?.[1];
  if (hint) addHint(error, hint);
}

export function addHint(error: Error, hint: string): void {
  if (!('hint' in error)) Reflect.set(error, 'hint', hint);
}

function missingValue({ context }: HttpRequest<unknown>): string {
  const names = Object.keys(context).join(', ') || 'nothing';
  return (
    `Is a layer or an await missing? Outer layers put ${names} in request.context. ` +
    'tx comes from transaction(), user from auth, body from body(), and params from router().'
  );
}

export const LAYER_FORM =
  'A layer is (next) => (request) => response, and the handler goes last: chainHandlers(a, b)(handler).';

/** What to do about a handler that was called with something other than a request. */
export function adviceForArgument(value: unknown): string {
  if (isNodeRequest(value)) {
    return "a handler was called with Node's (req, res). Write app.use(toNode(handler)) or createServer(toNode(handler)).";
  }
  if (value instanceof Request) return 'a handler was called with a Fetch Request. Wrap it in toFetch().';
  return 'a handler was called without its request. In a layer, write next(request). In a test, use inject(handler).';
}
