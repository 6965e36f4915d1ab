import { inject } from '@plyware/core';

export const throwing = (error) => () => {
  throw error;
};

/** One request with the id "r-1" on offer. What was reported collects in `reports`. */
export async function run(handler, { headers, ...options } = {}) {
  const reports = [];
  const response = await inject(handler, {
    report: (error) => reports.push(error),
    headers: { 'x-request-id': 'r-1', ...headers },
    ...options,
  });
  return { ...response, reports };
}
