/** The methods of which a repeat has no further effect (RFC 9110 §9.2.2), with QUERY. */
export const IDEMPOTENT_METHODS: readonly string[] = [
  'GET',
  'HEAD',
  'OPTIONS',
  'TRACE',
  'PUT',
  'DELETE',
  'QUERY',
];
