import { describe, escapeControls } from '@plyware/core/kit';
import type { CorsRefusal } from './options.js';

const NOUNS = { cors_origin_refused: 'origin', cors_method_refused: 'method', cors_header_refused: 'header' };

export const NO_ORIGIN: CorsRefusal = Object.freeze({
  code: 'cors_origin_missing',
  origin: null,
  detail: 'The request has no Origin header.',
});

/** The refusal of `value`, which is an origin, a method or a header's name. */
export function refusalOf(code: keyof typeof NOUNS, origin: string, value: string): CorsRefusal {
  const detail = `The ${NOUNS[code]} ${escapeControls(describe(value))} is not allowed by the CORS policy.`;
  return { code, origin, detail };
}
