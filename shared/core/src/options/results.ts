import { isPromise } from '../report.js';
import { resultError } from './check.js';
import { is } from './rules.js';

/** What a user's callback returned, which must be `true` or `false`. Anything else throws an error that names `option`. */
export function booleanResult(subject: string, option: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw resultError(subject, option, value, is.boolean.expects);
}

/** Whether what a user's callback returned is truthy. A promise, which always would be, throws instead. */
export function truthyResult(subject: string, option: string, value: unknown): boolean {
  return isPromise(value) ? booleanResult(subject, option, value) : Boolean(value);
}
