import type { Clock } from '@plyware/core';
import type { PostgresClient } from './client.js';

/**
 * Whether a client is in no transaction once its statements have ended. pg keeps the status of the last ReadyForQuery,
 * which is out of date while a statement runs, and also just after one has failed. False if they outlast `limitMs`.
 */
export function endsIdle(client: PostgresClient, clock: Clock, limitMs: number): boolean | Promise<boolean> {
  const isIdle = (): boolean =>
    client.readyForQuery !== false && (client.getTransactionStatus?.() ?? 'I') === 'I';
  if (client.readyForQuery !== false) return isIdle();
  return new Promise((resolve) => {
    const stopTimer = clock.after(limitMs, finish);
    client.on('drain', finish).on('end', finish);
    function finish(): void {
      stopTimer();
      client.off('drain', finish).off('end', finish);
      resolve(isIdle());
    }
  });
}
