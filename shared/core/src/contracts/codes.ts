/** @internal The error codes that one package sets and another looks for. */
export const CODES = {
  circuitOpen: 'circuit_open',
  clientClosed: 'client_closed',
  commitUnknown: 'commit_unknown',
  shuttingDown: 'shutting_down',
  timeout: 'timeout',
  tokenRefused: 'token_refused',
  upstreamInvalid: 'upstream_invalid',
  upstreamRedirect: 'upstream_redirect',
  upstreamTls: 'upstream_tls',
  upstreamTooLarge: 'upstream_too_large',
  upstreamUnreachable: 'upstream_unreachable',
} as const;

/** @internal */
export type SharedCode = (typeof CODES)[keyof typeof CODES];
