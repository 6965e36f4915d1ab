import { Stream } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Settings } from '../../base/driver.js';
import { ignore } from '../../base/promises.js';
import type { Untyped } from '../../sql/dialect.js';
import { PostgresSession, type Prelude, type ServerInfo } from '../postgres/session.js';
import { cancelStatement } from './cancel.js';
import type { Query, Sql } from './client.js';

type Reserved = Awaited<ReturnType<Sql['reserve']>>;

/** A reserved connection of postgres.js. */
export class PostgresJsConnection extends PostgresSession {
  readonly #sql: Sql;
  readonly #reserved: Reserved;
  readonly #server: ServerInfo;
  /** The library shows its connection only on a query that it has sent. */
  #sent: Query | undefined;
  #latest: Query | undefined;
  #ending: Promise<unknown> | undefined;

  constructor(sql: Sql, reserved: Reserved, server: ServerInfo, settings: Settings) {
    super(settings, server);
    this.#sql = sql;
    this.#reserved = reserved;
    this.#server = server;
  }

  get isLost(): boolean {
    return Boolean(this.#connection?.closed);
  }

  get mayBeRunning(): boolean {
    return this.#latest !== undefined;
  }

  /** Gives the query's result, and leaves it to the caller to resolve the query, unless its result is a stream. */
  query(query: Query, text: string): Promise<Untyped> {
    const { resolve: deliver, reject: finish } = query;
    const send = (resolve: (value: unknown) => void, reject: (error: unknown) => void): void => {
      query.reject = (error) => {
        reject(error);
        finish.call(query, error);
      };
      query.resolve = (value) => {
        if (value instanceof Stream) {
          deliver.call(query, value);
          finished(value as Untyped).then(resolve, reject);
        } else resolve(value);
      };
      query.executed = true;
      // On a connection that is already lost, the library rejects the query before it has given it a handler.
      query.watch(undefined, ignore);
      this.#latest = query;
      this.#reserved.unsafe('').handler(this.#track(query));
    };
    return this.run(text, false, () => new Promise(send));
  }

  async control(sql: string): Promise<Untyped> {
    // After a COMMIT that failed, the server would send a warning, which the library prints.
    if (sql === 'ROLLBACK' && !this.isLost && this.#connection?.status === 'I') return undefined;
    const send = (): Promise<Untyped> => this.#track(this.#reserved.unsafe(sql));
    return this.isBeginning && sql !== 'ROLLBACK' ? this.run(sql, false, send) : send();
  }

  async commit(): Promise<boolean> {
    if (this.lacksId) await this.run('', false, async () => {});
    this.#latest = undefined;
    // After a failed statement, COMMIT raises no error: it rolls back, and only its tag says so.
    return (await this.control('COMMIT')).command === 'COMMIT';
  }

  hasState(inTransaction: boolean): boolean {
    const status = this.#connection?.status;
    return !status || (status !== 'I') === inTransaction;
  }

  cancel(limitMs: number): void {
    const connection = this.#connection;
    const { options } = this.#sql;
    if (!connection || !this.#latest) return;
    const onDone = (): void => this.#closeStream();
    // Asking about the transaction ends its backend, which also works behind a pooler that has forgotten this client.
    if (this.isLost && this.id) this.#ending ??= this.findOutcome();
    else if (options.socket) this.#latest.cancel().then(onDone, ignore);
    else cancelStatement(connection, options, limitMs, onDone);
  }

  release(): void {
    if (this.isSpoilt) this.destroy();
    else this.#reserved.release();
  }

  destroy(): void {
    // The next connection may lead to another server.
    Object.assign(this.#server, { givesIds: true, staleAt: 0 });
    this.#close();
    this.#reserved.release();
  }

  protected async sendAlone(prelude: Prelude): Promise<void> {
    const reserved = this.#reserved;
    const parts = prelude.statements.map(({ text, values = [] }) =>
      reserved.unsafe(text, values, { simple: false }).raw(),
    );
    try {
      for (const [row] of await this.#track(reserved.batch(parts))) {
        if (row) prelude.onRow(row.map((value: Buffer | null) => value && String(value)));
        prelude.onComplete();
      }
    } catch (error) {
      // A batch gives the position of the statement that failed.
      for (let index = 0; index < Object(error).index; index++) prelude.onComplete();
      throw error;
    }
  }

  protected async ask(sql: string, signal: AbortSignal): Promise<unknown> {
    const [[answer]] = await this.#sql.unsafe(sql).raw().signal(signal);
    return answer?.toString();
  }

  /** A cancel does not end a cursor or a COPY that waits for the handler. */
  #closeStream(): void {
    if (this.#latest?.cursorRows || this.#latest?.streaming) this.#close();
  }

  #close(): void {
    this.#connection?.destroy(new Error('transaction() has closed the connection.'));
  }

  get #connection(): Query['connection'] {
    return this.#sent?.connection;
  }

  #track(query: Query): Query {
    if (!this.#connection) this.#sent = query;
    return query;
  }
}
