import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { call } from '../support/server.js';

const PATIENCE_MS = 60_000;
const BACKOFF_MS = 50;

/** The bank's customers. What each request was told collects in `answers`, by its number. */
export function createClients(url, { maxRequests, signal }) {
  const agent = new http.Agent({ keepAlive: true });
  const answers = [];
  let usualMs = 10;

  async function send({ id, payer, payee, amount, hasKey, moment }, fault) {
    const answer = { transfer: id, hasKey, hungUp: false };
    const headers = {
      'content-type': 'application/json',
      'request-number': answers.push(answer) - 1,
      fault,
      moment,
    };
    if (hasKey) headers['idempotency-key'] = `transfer-${id}`;
    const body = JSON.stringify({ id, payer, payee, amount });

    // A client that hangs up does so anywhere from the first query to just after the commit.
    const line = new AbortController();
    const timer = setTimeout(() => line.abort(), fault === 'hangsUp' ? moment * usualMs * 1.5 : PATIENCE_MS);
    const startedAt = performance.now();
    try {
      const response = await call(`${url}/transfers`, {
        method: 'POST',
        agent,
        headers,
        body,
        signal: line.signal,
      });
      const { code, storedBy } = response.json();
      const isReplay = 'idempotent-replayed' in response.headers;
      Object.assign(answer, { status: response.status, code, storedBy, isReplay });
      if (fault === 'none' && answer.status === 201)
        usualMs += (performance.now() - startedAt - usualMs) / 20;
    } catch {
      answer.hungUp = fault === 'hangsUp' && line.signal.aborted;
    } finally {
      clearTimeout(timer);
    }
    // Without a pause, an open circuit would use up the run on refusals.
    if (answer.status === 503 || answer.status === 409) await sleep(BACKOFF_MS);
    return answer;
  }

  /** A transfer with a key is repeated until it is replayed, as if its first success had been lost too. */
  async function make(transfer) {
    let answer = await send(transfer, transfer.fault);
    while (transfer.hasKey && !answer.isReplay && answers.length < maxRequests && !signal.aborted) {
      answer = await send(transfer, 'none');
    }
  }

  return { answers, make, close: () => agent.destroy() };
}
