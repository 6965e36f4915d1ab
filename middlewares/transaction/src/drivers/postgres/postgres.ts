import { is, setupError, TX_POOL, WITH_COMMIT } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import type { Send, Untyped } from '../../sql/dialect.js';
import { sqlDriver } from '../../sql/driver.js';
import type { PostgresPool, PostgresResult, PostgresResultDetails } from './client.js';
import { PostgresConnection, type QueryConfig } from './connection.js';
import { isSerializationConflict, isStatementError } from './errors.js';
import { guardPool } from './pool.js';
import type { Statement } from './session.js';
import { checkStatements } from './split.js';
import { type PostgresStream, StreamRun } from './streams.js';

export type { PostgresPool };

export interface PostgresTx {
  /** Starts a cursor or a stream, and returns it. Other queries wait until it has ended. */
  query<Stream extends PostgresStream>(stream: Stream): Stream;
  /** As `pool.query`, without callbacks. `Details` is a type parameter so that a mock can leave those fields out. */
  query<Row = Untyped, Details = PostgresResultDetails>(
    query:
      | string
      | {
          text: string;
          values?: unknown[] | undefined;
          name?: string | undefined;
          rowMode?: 'array';
          types?: unknown;
        },
    values?: readonly unknown[],
  ): Promise<NoInfer<Details> & PostgresResult<Row>>;
  /** Runs work whose error you mean to catch. If it throws, only its own statements are undone. */
  savepoint<Result>(work: (tx: PostgresTx) => Result | PromiseLike<Result>): Promise<Result>;
}

/**
 * The driver for a `pg` pool.
 * @example transaction({ driver: postgres(new pg.Pool()) })
 */
export function postgres(pool: PostgresPool): Driver<PostgresTx> {
  // An adapter's `db` stands for its pool.
  const real: PostgresPool | undefined = Object(pool)[TX_POOL];
  if (real && 'connect' in pool) return postgres(real);
  if (!is.withMethods('a pool', 'connect', 'on').accepts(pool) || typeof pool.totalCount !== 'number') {
    throw setupError(
      'transaction postgres()',
      'needs a pool, not a client or a URL: postgres(new pg.Pool()).',
    );
  }
  const guard = guardPool(pool);

  return sqlDriver<PostgresConnection, PostgresTx>({
    source: pool,
    takesSettings: true,
    connect: async (settings) => new PostgresConnection(await guard.connect(settings), guard, settings),
    checkStatement: checkStatements,
    isStatementError,
    isConflict: isSerializationConflict,
    createTx: (send, savepoint, atCommit) => ({
      query(query: Untyped, values?: readonly unknown[], callback?: unknown): Untyped {
        if (typeof query?.submit === 'function') return startStream(send, query);
        const config = configOf(query, callback ?? values);
        const sql = typeof config === 'string' ? config : config.text;
        return send(sql, (connection) => connection.query(config, values));
      },
      savepoint,
      [TX_POOL]: pool,
      [WITH_COMMIT]:
        atCommit &&
        ((statements: readonly Statement[]) =>
          atCommit((connection) => connection.sendWithCommit(statements))),
    }),
  });
}

/**
 * An object is copied, since a tagged template's `text` may be a getter, and its owner may change it before its turn
 * comes. Text stays text, because pg is slow to read an object.
 */
function configOf(query: Untyped, lastArgument: unknown): string | QueryConfig {
  const config = typeof query === 'string' ? query : { ...query, text: query?.text };
  const isValid = typeof config === 'string' || (typeof config.text === 'string' && !config.callback);
  if (isValid && typeof lastArgument !== 'function') return config;
  throw new TypeError(
    'A query on tx takes SQL text and its values, and returns a promise. It takes no callback.',
  );
}

function startStream(send: Send<PostgresConnection>, stream: PostgresStream): PostgresStream {
  const run = new StreamRun(stream);
  send(run.text, (connection) => connection.stream(run), true).catch((error) => run.fail(error));
  return stream;
}
