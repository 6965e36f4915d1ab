import { once } from 'node:events';
import type { Settings } from '../../base/driver.js';
import { ignore } from '../../base/promises.js';
import { type Batch, sendBatch, takesBatches } from './batch.js';
import { cancelStatement } from './cancel.js';
import { type PostgresClient, type PostgresResult, twinOf } from './client.js';
import { isStatementError, serverErrorIn } from './errors.js';
import type { PoolGuard } from './pool.js';
import { PostgresSession, type Prelude, type ServerInfo, type Statement } from './session.js';
import { splitStatements } from './split.js';
import type { StreamRun } from './streams.js';

export interface QueryConfig {
  text: string;
  values?: unknown[] | undefined;
  name?: string | undefined;
  rows?: number;
  queryMode?: 'extended';
  query_timeout?: number;
}

const READ_TIMEOUT = 'Query read timeout';
const READ_ONLY = '25006';

const servers = new WeakMap<PostgresClient, ServerInfo>();

/** A client of `pg` that is checked out. */
export class PostgresConnection extends PostgresSession {
  isLost = false;
  readonly #client: PostgresClient;
  readonly #pool: PoolGuard;
  readonly #takesBatches: boolean;
  /** "abandoned" is a statement that pg has stopped waiting for, after its `query_timeout` or a lost link. */
  #state: 'idle' | 'running' | 'abandoned' | 'streaming' = 'idle';
  /** Whether the last statement failed, which leaves the transaction good for nothing but a rollback. */
  #hasFailed = false;
  #withCommit: Statement[] | undefined;
  readonly #onError = (): void => {
    this.isLost = true;
  };

  constructor(client: PostgresClient, pool: PoolGuard, settings: Settings) {
    const server = servers.get(client) ?? { givesIds: takesBatches(client), staleAt: 0 };
    super(settings, server);
    servers.set(client, server);
    this.#client = client;
    this.#pool = pool;
    this.#takesBatches = takesBatches(client);
    // The pool takes its own listener off a client that is checked out.
    client.on('error', this.#onError);
    pool.hold(this);
  }

  get isIdle(): boolean {
    return this.#state === 'idle' && !this.isBeginning;
  }

  /** A statement whose BEGIN has no answer is still on its way, or in a pooler's queue, unless that answer was lost. */
  get mayBeRunning(): boolean {
    return this.#state !== 'idle' && (!this.isBeginning || this.isLost);
  }

  query(query: string | QueryConfig, values?: readonly unknown[]): Promise<PostgresResult> {
    const config = typeof query === 'string' ? { text: query } : query;
    const { text } = config;
    const isPlain = !config.name && !config.rows && !(values ?? config.values)?.length;
    const statements = isPlain && text.includes(';') ? splitStatements(text) : undefined;
    const parts = statements && statements.length > 1 ? statements : undefined;

    return this.run(text, this.#mayJoin && !config.rows, (prelude) => {
      if (prelude || (parts && this.#takesBatches))
        return this.#send(query, values, { prelude, flushes: this.isBeginning, parts, isExtended: true });
      // The extended protocol takes one statement only, so no COMMIT can hide behind a semicolon.
      return this.#send(statements && !parts ? { ...config, queryMode: 'extended' } : config, values);
    });
  }

  stream(run: StreamRun): Promise<void> {
    return this.run(run.text, false, () =>
      this.#track('streaming', () => run.start(this.#client, () => this.isLost)),
    );
  }

  control(sql: string): Promise<PostgresResult> {
    if (!this.isBeginning || sql === 'ROLLBACK') return this.#send(sql);
    return this.query(sql);
  }

  /** Has statements sent in the round trip of COMMIT, which is skipped if one fails. */
  sendWithCommit(statements: readonly Statement[]): void {
    this.#withCommit = [...(this.#withCommit ?? []), ...statements];
  }

  async commit(): Promise<boolean> {
    if (this.lacksId && !this.#hasFailed) await this.query('');
    const statements = this.#hasFailed ? undefined : this.#withCommit;
    const prelude = statements && plainPrelude(statements);
    const batch = prelude && this.#takesBatches && { prelude, flushes: false, isExtended: false };
    if (prelude && !batch) await this.sendAlone(prelude);
    try {
      const answer = this.#send('COMMIT', undefined, batch);
      // A cancel would end the wait for a synchronous standby. With the id, there is a better way to end the backend.
      if (this.id) this.#state = 'idle';
      // After a failed statement, COMMIT raises no error: it rolls back, and only its tag says so.
      return (await answer).command === 'COMMIT';
    } catch (error) {
      // PgBouncer still expects an answer to the COMMIT that was skipped, and would keep its server for this client.
      if (prelude && prelude.completed < prelude.statements.length) this.isSpoilt = true;
      throw error;
    }
  }

  hasState(inTransaction: boolean): boolean {
    const status = this.#client.getTransactionStatus?.();
    return !status || (status !== 'I') === inTransaction;
  }

  cancel(limitMs: number): void {
    if (!this.mayBeRunning) return;
    // A cancel does not end a cursor that waits for its reader.
    const onDone = this.#state === 'streaming' ? () => this.#closeStream() : undefined;
    cancelStatement(this.#client, this.#pool.options, limitMs, onDone);
  }

  lateAnswer(): Promise<unknown> | undefined {
    const { connection, readyForQuery } = this.#client;
    if (this.#state !== 'abandoned' || this.isLost || !connection) return undefined;
    if (readyForQuery) return Promise.resolve();
    return Promise.race([once(connection, 'readyForQuery'), once(this.#client, 'error')]);
  }

  release(): void {
    this.#pool.free(this);
    if (!this.isSpoilt) this.#client.off('error', this.#onError);
    this.#client.release(this.isLost || this.isSpoilt);
  }

  destroy(): void {
    this.#pool.free(this);
    this.#client.release(true);
    // The pool sends Terminate and waits for the server to close the socket, which never happens on a dead network.
    this.#client.connection?.stream.destroy();
  }

  protected async sendAlone(prelude: Prelude): Promise<void> {
    if (this.#takesBatches) {
      await sendBatch(this.#client, { prelude, flushes: false, isExtended: true }, '');
      return;
    }
    for (const { text, values } of prelude.statements) {
      await this.#client.query(text, values);
      prelude.onComplete();
    }
  }

  /** The connection is not the pool's, whose own may all be waiting for the locks of the transaction in question. */
  protected async ask(sql: string, signal: AbortSignal): Promise<unknown> {
    const client = twinOf(this.#client, this.#pool.options).on('error', ignore);
    const close = (): unknown => client.connection?.stream.destroy();
    signal.addEventListener('abort', close, { once: true });
    try {
      await client.connect();
      return (await client.query({ text: sql, rowMode: 'array' })).rows[0][0];
    } finally {
      client.end().then(() => signal.removeEventListener('abort', close), ignore);
    }
  }

  /**
   * On a new connection BEGIN goes first. A pooler with no server to spare accepts the login and then stays silent,
   * and the request can give up knowing that nothing of it has been sent.
   */
  get #mayJoin(): boolean {
    return this.#takesBatches && (!this.isBeginning || Boolean(this.#client._poolUseCount));
  }

  #send(
    query: string | QueryConfig,
    values?: readonly unknown[],
    batch?: Batch | false,
  ): Promise<PostgresResult> {
    return this.#track('running', () =>
      batch ? sendBatch(this.#client, batch, query, values) : this.#client.query(query, values),
    );
  }

  async #track<Result>(state: 'running' | 'streaming', send: () => Promise<Result>): Promise<Result> {
    this.#state = state;
    try {
      const result = await send();
      this.#state = 'idle';
      this.#hasFailed = false;
      return result;
    } catch (error) {
      const code = serverErrorIn(error)?.code;
      const isUnanswered = !code && (this.isLost || Object(error).message === READ_TIMEOUT);
      this.#state = isUnanswered && this.#state !== ('idle' as string) ? 'abandoned' : 'idle';
      this.#hasFailed = isStatementError(error);
      if (!code && !isUnanswered) this.stopWaitingForBegin();
      if (code === READ_ONLY) this.#pool.renew();
      throw error;
    }
  }

  #closeStream(): void {
    if (this.#state !== 'streaming') return;
    this.#state = 'idle';
    this.#client.connection?.stream.destroy();
  }
}

function plainPrelude(statements: readonly Statement[]): Prelude {
  const prelude: Prelude = { statements, completed: 0, onRow: ignore, onComplete: () => prelude.completed++ };
  return prelude;
}
