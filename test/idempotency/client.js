import { chainHandlers, inject, json, withValue } from '@plyware/core';
import { idempotency } from '@plyware/idempotency';

export const asAnn = withValue('user', { id: 1, name: 'Ann' });

/** A POST with a key. Reported errors collect in the result's `reports`. */
export async function post(handler, key, { headers, ...options } = {}) {
  const reports = [];
  const result = await inject(handler, {
    method: 'POST',
    body: { amount: 5 },
    headers: { 'idempotency-key': key, ...headers },
    report: (error) => reports.push(error),
    ...options,
  });
  return { ...result, reports };
}

/** The status, then the problem's code or "replayed": "201", "201 replayed", "409 idempotency_key_in_flight". */
export async function summary(pending) {
  const { status, headers, json: read } = await pending;
  const code = headers.get('content-type') === 'application/problem+json' && (await read()).code;
  return [status, code, headers.has('idempotent-replayed') && 'replayed'].filter(Boolean).join(' ');
}

/** A handler behind `idempotency(options)`, for one user. `answer` is told which run this is. */
export function counted(options, answer = (run) => json({ run }, { status: 201 })) {
  const service = { runs: 0 };
  service.handler = chainHandlers(asAnn, idempotency(options))((request) => answer(++service.runs, request));
  return service;
}
