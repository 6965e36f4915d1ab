import type { ApiDescription } from '@plyware/core';
import { CODES } from '@plyware/core/kit';

/** What the layer adds to an operation in an OpenAPI document. `required` is the option of that name. */
export function describeKeys(required: unknown): ApiDescription {
  const description = 'A retry with the same key gets the first response, and the work is done once.';
  const missing = required ? ['idempotency_key_missing'] : [];
  const headers = { 'Retry-After': 'The seconds to wait.' };
  return {
    parameters: [{ in: 'header', name: 'Idempotency-Key', required: required === true, description }],
    responses: {
      400: { codes: [...missing, 'idempotency_key_invalid', 'idempotency_key_anonymous'] },
      409: { codes: ['idempotency_key_in_flight'], headers },
      410: { codes: ['idempotency_response_gone'] },
      413: { codes: [CODES.bodyTooLarge] },
      422: { codes: ['idempotency_key_reused'] },
      503: { codes: ['idempotency_store_full', CODES.idempotencyStoreUnavailable], headers },
    },
    responseHeaders: { 'Idempotent-Replayed': 'Present if the response is a replay.' },
  };
}
