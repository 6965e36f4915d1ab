import { ignore } from '../../base/promises.js';
import type { Untyped } from '../../sql/dialect.js';
import type { PostgresClient } from './client.js';

/** A cursor of `pg-cursor`, or a stream of `pg-query-stream` or `pg-copy-streams`. */
export interface PostgresStream {
  submit(connection: Untyped): unknown;
}

/** What those have besides. A query stream has its cursor in `cursor`. */
interface Internals extends PostgresStream {
  readonly text?: unknown;
  readonly cursor?: Internals;
  readonly destroyed?: boolean;
  state?: string;
  connection?: unknown;
  on?(event: 'error', listener: () => void): unknown;
  close?(...values: unknown[]): unknown;
  handleError(error: unknown, connection?: unknown): void;
  handleReadyForQuery(connection: unknown): void;
}

/** A cursor or a stream, from `tx.query` to its end. */
export class StreamRun {
  readonly text: string;
  readonly #stream: Internals;
  readonly #cursor: Internals;
  #isClosed = false;
  #hasEnded = false;

  constructor(stream: PostgresStream) {
    this.#stream = stream as Internals;
    this.#cursor = this.#stream.cursor ?? this.#stream;
    const { text, close } = this.#cursor;
    if (typeof text !== 'string' || 'requiresPreparation' in stream) {
      throw new TypeError(
        'A query on tx takes SQL text, a cursor of pg-cursor, or a stream of pg-query-stream or pg-copy-streams.',
      );
    }
    this.text = text;
    // An abort fails the stream, whether or not its owner still listens.
    this.#stream.on?.('error', ignore);
    if (!close) return;
    // A cursor forgets that it was closed before its turn came.
    this.#cursor.close = (...values) => {
      this.#isClosed = true;
      return close.apply(this.#cursor, values);
    };
  }

  /** Settles when the connection is free for the next statement. */
  start(client: PostgresClient, isLost: () => boolean): Promise<void> {
    const stream = this.#stream;
    const { handleError, handleReadyForQuery } = stream;
    return new Promise((resolve, reject) => {
      if (this.#isClosed || stream.destroyed)
        return resolve(this.fail(new Error('It was closed before it began.')));
      stream.handleReadyForQuery = (connection) => {
        this.#hasEnded = true;
        resolve();
        handleReadyForQuery.call(stream, connection);
      };
      stream.handleError = (error, connection) => {
        if (this.#hasEnded) return;
        this.#hasEnded = true;
        reject(error);
        if (isLost() || !connection) this.#detach();
        handleError.call(stream, error, connection);
      };
      client.query(stream);
    });
  }

  /** Gives the stream an error that did not come from its connection. */
  fail(error: unknown): void {
    if (!this.#hasEnded) this.#stream.handleError(error);
    this.#hasEnded = true;
  }

  /** Or else closing the cursor would wait for ever for an answer from the server. */
  #detach(): void {
    if (this.#cursor.state) Object.assign(this.#cursor, { state: 'initialized', connection: null });
  }
}
