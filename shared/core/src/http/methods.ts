/** @internal The methods of which a repeat has no further effect (RFC 9110 §9.2.2), with QUERY. */
export const IDEMPOTENT_METHODS: readonly string[] = [
  'GET',
  'HEAD',
  'OPTIONS',
  'TRACE',
  'PUT',
  'DELETE',
  'QUERY',
];

/** Whether the request is a GET, or the HEAD that stands for one. */
export function isRead({ method }: { readonly method: string }): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Whether a request with this method asks for no change on the server (RFC 9110 §9.2.1). */
export function isSafeMethod(method: string): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || method === 'TRACE';
}

/** @internal Whether a request may be sent twice: its method is one of `methods`, or it has an Idempotency-Key. */
export function isRepeatable(
  request: { readonly method: string; readonly headers: { get(name: string): string | null } },
  methods: ReadonlySet<string>,
): boolean {
  return methods.has(request.method) || Boolean(request.headers.get('idempotency-key'));
}
