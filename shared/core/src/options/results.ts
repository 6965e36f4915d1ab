import { resultError } from './check.js';
import { is } from './rules.js';

/** What a user's callback returned, which must be `true` or `false`. Anything else throws an error that names `option`. */
export function booleanResult(subject: string, option: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw resultError(subject, option, value, is.boolean.expects);
}
