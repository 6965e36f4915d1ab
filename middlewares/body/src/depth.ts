import { HttpError } from '@plyware/core';

/** Throws if lists and objects nest too deep. JSON.parse takes any depth; a schema or JSON.stringify would overflow. */
export function checkDepth(value: unknown, maxDepth: number, depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > maxDepth) throw tooDeep(maxDepth);
  for (const item of Array.isArray(value) ? value : Object.values(value))
    checkDepth(item, maxDepth, depth + 1);
}

export function tooDeep(maxDepth: number): HttpError {
  return new HttpError(400, `The body is nested deeper than the limit of ${maxDepth} levels.`, {
    code: 'body_too_deep',
  });
}
