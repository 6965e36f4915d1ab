import {
  type Clock,
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
} from '@plyware/core';
import {
  booleanResult,
  CODES,
  checkOptions,
  is,
  isSafeMethod,
  isSuccess,
  type KnownLayer,
  setupError,
  systemClock,
} from '@plyware/core/kit';
import { type Driver, ISOLATIONS, type Isolation, isDriver } from '../base/driver.js';
import {
  callInTransaction,
  type Frame,
  isOpen,
  type LayerConfig,
  outerFrame,
  type TransactionContext,
} from './context.js';
import { runDirect, runNested, runTransaction } from './run.js';
import { checkSameVariables, type SettingValues, variablesFor } from './variables.js';

export interface TransactionOptions<Tx = unknown, Needs = object> {
  /** `postgres(pool)`, `mysql(pool)`, `sqlite(db)` or `callback({ run, direct })`. Required. */
  driver: Driver<Tx>;
  /** The methods that get a transaction. Default: all but GET, HEAD, OPTIONS and TRACE. */
  methods?: readonly string[];
  /** Default: the database's own. */
  isolation?: Isolation;
  /** Whether to commit. Default: when the status is below 400 and the response carries no `error`. */
  commitWhen?: (response: HttpResponse, request: HttpRequest) => boolean;
  /** With "body", a streamed answer is read to its end before the commit, and then sent. Default: "head". */
  commitAfter?: 'head' | 'body';
  /** The most that `commitAfter: 'body'` reads. A longer body is a 500, and nothing is stored. Default: 8 MiB. */
  maxResponseBytes?: number;
  /** PostgreSQL settings for every statement of the request, as in `{ 'app.tenant': 7, role: 'app' }`. Default: none. */
  settings?: (request: HttpRequest<Needs>) => SettingValues;
  /** How often to run the handler again after a serialization failure or a deadlock. Default: 0. */
  retries?: number;
  /** The longest wait for a connection, after which the answer is 503. Default: 5000. */
  acquireTimeoutMs?: number;
  /** The longest wait for COMMIT, and for each other step of ending a transaction. Default: 10000. */
  commitTimeoutMs?: number;
  /** Default: real time. */
  clock?: Clock;
}

const LAYER: KnownLayer = {
  name: 'transaction',
  inside: {
    cors: 'a browser cannot read the answer to a failed commit',
    circuitBreaker: 'the breaker counts a failed commit as a success',
  },
  openapi: {
    responses: {
      500: { codes: ['commit_failed', CODES.commitUnknown] },
      503: { codes: [CODES.databaseUnavailable], headers: { 'Retry-After': 'The seconds to wait.' } },
    },
  },
};

/**
 * Gives each request a transaction as `context.tx`, and commits it before a success is answered.
 * @example
 * transaction({ driver: postgres(pool) })(async ({ context: { tx } }) => {
 *   await tx.query('insert into orders default values');
 *   return empty({ status: 201 }); // sent after the commit
 * });
 */
export function transaction<Tx, Needs = object>(
  options: TransactionOptions<Tx, Needs>,
): Middleware<TransactionContext<Tx>, NoInfer<Needs>>;
export function transaction<Tx>(options: TransactionOptions<Tx>): Middleware<TransactionContext<Tx>> {
  if (isDriver.accepts(options))
    throw setupError('transaction', 'got a bare driver. Write transaction({ driver }).');
  checkOptions('transaction', options, {
    // A pool or a URL given by mistake holds a password.
    driver: is.secret(is.required(isDriver)),
    methods: is.listOf(is.method),
    isolation: is.oneOf(...ISOLATIONS),
    commitWhen: is.function,
    commitAfter: is.oneOf('head', 'body'),
    maxResponseBytes: is.bytes,
    settings: is.function,
    retries: is.integer(0, 100),
    acquireTimeoutMs: is.positiveMs,
    commitTimeoutMs: is.positiveMs,
    clock: is.clock,
  });
  const { driver, isolation, commitWhen, retries = 0, settings: readSettings } = options;
  if (readSettings && !driver.takesSettings) {
    throw setupError(
      'transaction',
      '"settings" needs PostgreSQL, through postgres(pool) or an adapter such as withKnex().',
    );
  }
  const maxResponseBytes =
    options.commitAfter === 'body' ? (options.maxResponseBytes ?? 8 * 1024 * 1024) : undefined;
  const { acquireTimeoutMs = 5_000, commitTimeoutMs = 10_000, clock = systemClock } = options;
  const settings = { isolation, acquireTimeoutMs, commitTimeoutMs, clock };
  const shouldCommit = commitWhen ? requireBoolean(commitWhen) : isSuccess;
  const methods = options.methods && new Set(options.methods);

  return defineMiddleware<TransactionContext<Tx>>(LAYER, (next) => {
    const shared: LayerConfig<Tx> = { driver, settings, retries, maxResponseBytes, shouldCommit, next };

    function configFor(request: HttpRequest, outer: Frame<Tx> | undefined): LayerConfig<Tx> {
      const inherited = outer?.settings.variables;
      const variables = readSettings ? variablesFor(request, readSettings, inherited) : inherited;
      return variables ? { ...shared, settings: { ...settings, variables } } : shared;
    }

    return function transaction(request) {
      const isWanted = methods ? methods.has(request.method) : !isSafeMethod(request.method);
      const outer = outerFrame(request, driver);
      const config = configFor(request, outer);
      if (!isOpen(outer)) return isWanted ? runTransaction(request, config) : runDirect(request, config);

      checkSameVariables(config.settings.variables, outer.settings.variables);
      // Both cases use the outer transaction: a second connection could wait for ever on its locks.
      return isWanted ? runNested(request, config, outer) : callInTransaction(request, config, outer);
    };
  });
}

/** A promise is truthy and a forgotten `return` is falsy: either would silently decide the wrong way. */
function requireBoolean(
  commitWhen: LayerConfig<unknown>['shouldCommit'],
): LayerConfig<unknown>['shouldCommit'] {
  return (response, request) => {
    const result: unknown = commitWhen(response, request);
    if (result instanceof Promise) result.catch((error) => request.report(error));
    return booleanResult('transaction', 'commitWhen', result);
  };
}
