import type { Driver } from '../base/driver.js';
import type { Dialect, PooledConnection } from './dialect.js';
import { openDirect } from './direct.js';
import { SqlTransaction } from './transaction.js';

export function sqlDriver<Connection extends PooledConnection, Tx>(
  dialect: Dialect<Connection, Tx>,
): Driver<Tx> {
  return {
    source: dialect.source,
    isEager: false,
    begin: (settings, report) => new SqlTransaction(dialect, settings, report),
    direct: (settings, report) => openDirect(dialect, settings, report),
  };
}

/** The text of a query. Callbacks, cursors and streams are refused: nothing could tell when they are done. */
export function textOf(query: unknown, field: 'text' | 'sql', rest: unknown[]): string {
  const { [field]: text = query, submit, callback } = Object(query);
  if (typeof text === 'string' && !submit && ![callback, ...rest].some((arg) => typeof arg === 'function')) {
    return text;
  }
  throw new TypeError(
    'A query on tx takes SQL text and its values, and returns a promise. It takes no callback, cursor or stream.',
  );
}
