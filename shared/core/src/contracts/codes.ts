/** @internal The error codes that one package sets and another looks for. */
export const CODES = {
  bodyIncomplete: 'body_incomplete',
  bodyTooDeep: 'body_too_deep',
  bodyTooLarge: 'body_too_large',
  circuitOpen: 'circuit_open',
  clientClosed: 'client_closed',
  commitUnknown: 'commit_unknown',
  databaseUnavailable: 'database_unavailable',
  idempotencyStoreUnavailable: 'idempotency_store_unavailable',
  invalidText: 'invalid_text',
  rateLimitUnavailable: 'rate_limit_unavailable',
  sessionUnavailable: 'session_unavailable',
  shuttingDown: 'shutting_down',
  timeout: 'timeout',
  tokenRefused: 'token_refused',
  tokenUnavailable: 'token_unavailable',
  transactionEnded: 'transaction_ended',
  upstreamInvalid: 'upstream_invalid',
  upstreamRedirect: 'upstream_redirect',
  upstreamTls: 'upstream_tls',
  upstreamTooLarge: 'upstream_too_large',
  upstreamUnreachable: 'upstream_unreachable',
} as const;

const OUTAGE_CODES = new Set<string>([...Object.values(CODES), 'keys_unavailable']);

/** Whether Plyware itself gives this code to a 5xx, for a server or a store that has failed. */
export function isOutageCode(code: string): boolean {
  return OUTAGE_CODES.has(code) || code.startsWith('upstream_');
}
