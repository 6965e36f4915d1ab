import type { JsonSchema } from './schemas.js';

const TEXT = { type: 'string' };

export const PROBLEM: JsonSchema = {
  type: 'object',
  description: 'A problem document (RFC 9457).',
  required: ['title', 'status', 'code'],
  properties: {
    title: TEXT,
    status: { type: 'integer' },
    code: { ...TEXT, description: 'A stable name for programs to match on.' },
    detail: TEXT,
    requestId: TEXT,
    errors: {
      type: 'array',
      description: 'What a schema found wrong with the request.',
      items: { type: 'object', properties: { detail: TEXT, pointer: TEXT, parameter: TEXT, header: TEXT } },
    },
  },
};

/** The schema of a problem with one of these codes. With "*" among them, the others are only examples. */
export function problemWith(codes: readonly string[]): JsonSchema {
  const problem = { $ref: '#/components/schemas/Problem' };
  if (codes.every((one) => one === '*')) return problem;
  const code = codes.includes('*') ? { examples: codes.filter((one) => one !== '*') } : { enum: codes };
  const own = { type: 'object', required: ['code'], properties: { code: { ...TEXT, ...code } } };
  return { allOf: [problem, own] };
}
