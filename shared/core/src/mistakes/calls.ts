export const LAYER_FORM =
  'A layer is (next) => (request) => response, and the handler goes last: chainHandlers(a, b)(handler).';

/** Whether this is Node's own `req`, which means that Express or node:http made the call. */
export function isNodeRequest(value: unknown): boolean {
  return Array.isArray((value as { rawHeaders?: unknown } | null | undefined)?.rawHeaders);
}

/** What to do about a handler that was called with something other than a request. */
export function adviceForArgument(value: unknown): string {
  if (isNodeRequest(value)) {
    return "a handler was called with Node's (req, res). Write app.use(toNode(handler)) or createServer(toNode(handler)).";
  }
  if (value instanceof Request) return 'a handler was called with a Fetch Request. Wrap it in toFetch().';
  return 'a handler was called without its request. In a layer, write next(request). In a test, use inject(handler).';
}
