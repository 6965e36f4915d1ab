export type { BackoffOptions, RetryBudgetOptions, RetryEvent, RetryOptions } from './options.js';
export { retry } from './retry.js';
