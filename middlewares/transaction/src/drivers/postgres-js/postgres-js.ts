import { readFile } from 'node:fs/promises';
import { setupError, TX_POOL } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import { ignore } from '../../base/promises.js';
import type { Savepoint, Send, Untyped } from '../../sql/dialect.js';
import { sqlDriver } from '../../sql/driver.js';
import { isSerializationConflict, isStatementError } from '../postgres/errors.js';
import { checkStatements } from '../postgres/split.js';
import type { Query, Sql } from './client.js';
import { PostgresJsConnection } from './connection.js';

/** What `postgres(url)` of the `postgres` package returns. */
export interface PostgresJsSql {
  reserve(): PromiseLike<unknown>;
  unsafe(text: string): unknown;
}

/** As the library's `sql`, within the request's transaction. */
export type PostgresJsTx<Client> = Client & {
  /** Runs work whose error you mean to catch. If it throws, only its own statements are undone. `begin` does the same. */
  savepoint<Result>(work: (tx: PostgresJsTx<Client>) => Result | PromiseLike<Result>): Promise<Result>;
  /** As pg's `query`, for `postgresStore()` and for job queues. */
  query(text: string, values?: unknown[]): Promise<{ rows: Untyped[] }>;
};

const SUBJECT = 'transaction postgresJs()';
const HELPERS = ['json', 'typed', 'types', 'identifier', 'options', 'CLOSE', 'END', 'PostgresError'];
const OF_THE_POOL = ['reserve', 'listen', 'subscribe', 'largeObject', 'close', 'end'];

/**
 * The driver for postgres.js.
 * @example transaction({ driver: postgresJs(sql) })
 */
export function postgresJs<Client extends PostgresJsSql>(client: Client): Driver<PostgresJsTx<Client>> {
  const sql = client as unknown as Sql;
  if (typeof sql !== 'function' || typeof sql.reserve !== 'function') {
    throw setupError(
      SUBJECT,
      'needs the client of postgres.js, not a URL or a transaction: postgresJs(postgres(url)).',
    );
  }
  if (typeof sql.batch !== 'function') {
    throw setupError(
      SUBJECT,
      'needs postgres.js 4 or later. In version 3, a reserved connection that is lost is opened again for other ' +
        'queries, and the rest of a transaction would run outside it. With version 3, use ' +
        'callback({ run: (work) => sql.begin(work), direct: sql }).',
    );
  }
  const server = { givesIds: true, staleAt: 0 };
  const shared = Object.fromEntries([
    ...HELPERS.map((name) => [name, Reflect.get(sql, name)]),
    ...OF_THE_POOL.map((name) => [name, () => refuse(name)]),
  ]);

  return sqlDriver<PostgresJsConnection, Untyped>({
    source: sql,
    takesSettings: true,
    connect: async (settings) => new PostgresJsConnection(sql, await sql.reserve(), server, settings),
    checkStatement: checkStatements,
    isStatementError,
    isConflict: isSerializationConflict,
    createTx: (send, savepoint) => Object.assign(createTx(sql, send, savepoint), shared),
  });
}

/** The library builds each query, so that all its helpers and modifiers work. Only the query's handler is ours. */
function createTx(sql: Sql, send: Send<PostgresJsConnection>, savepoint: Savepoint<unknown>): object {
  function adopt(query: Untyped, handler = (own: Query): void => submit(own, send)): Query {
    if (typeof query?.handler === 'function') query.handler = Object.assign(handler, query.handler);
    return query;
  }

  const tx = (...values: unknown[]): Query => adopt(sql(...values));
  const unsafe = (text: string, ...rest: unknown[]): Query => adopt(sql.unsafe(text, ...rest));
  return Object.assign(tx, {
    unsafe,
    batch: (queries: unknown[]) => adopt(sql.batch(queries)),
    notify: async (channel: string, payload: unknown) => tx`select pg_notify(${channel}, ${String(payload)})`,
    file: (path: string, ...rest: unknown[]) =>
      adopt(sql.file(path, ...rest), (query) => {
        readFile(path, 'utf8').then(
          (text) => submit(Object.assign(query, { strings: [text] }), send),
          (error) => query.reject(error),
        );
      }),
    savepoint: (...values: Untyped[]) => nest(savepoint, values.at(-1)),
    begin: (...values: Untyped[]) =>
      values.length > 1 && values[0] ? refuse('begin with a mode') : nest(savepoint, values.at(-1)),
    query: (text: string, values: unknown[] = []) =>
      send(text, async (connection) => ({ rows: await connection.query(sql.unsafe(text, values), text) })),
    [TX_POOL]: sql,
  });
}

/** The query is settled last, so that its owner hears of it only when all has been checked. */
function submit(query: Query, send: Send<PostgresJsConnection>): void {
  const { resolve, fail } = query;
  let text: string;
  // As in the library's own transactions, a failure that nobody awaits does not end the process.
  query.watch(undefined, ignore);
  try {
    text = query.parts?.map((part) => part.text).join('\n;') ?? query.text;
  } catch (error) {
    query.reject(error);
    return;
  }
  const isStream = Boolean(query.streaming || query.cursorRows);
  const sent = send(text, (connection) => connection.query(query, text), isStream);
  // A handler that caught the error first could return before the transaction knows that it was caught.
  if (!isStream) query.fail = (error) => sent.catch(ignore).then(() => fail.call(query, error));
  sent.then(
    (result) => query.settled || resolve.call(query, result),
    // After an abort it may still run. The library must go on seeing it so, or it would neither cancel nor end it.
    (error) => query.settled || query.fail(error),
  );
}

/** The library awaits each query of a list that the work returns. */
function nest(savepoint: Savepoint<unknown>, work: (tx: unknown) => unknown): Promise<unknown> {
  return savepoint((tx) => {
    const result = work(tx);
    return Array.isArray(result) ? Promise.all(result) : result;
  });
}

function refuse(name: string): never {
  throw new TypeError(
    `${name} is not available on tx, which is part of the request's transaction. Use sql itself.`,
  );
}
