import { checkOptions, is } from '@plyware/core/kit';
import type { Direct, Driver } from '../../base/driver.js';
import { aborted, tooLate } from '../../base/failures.js';
import { guardUse } from './guard.js';
import { CallbackTransaction } from './transaction.js';
import { warnOfLimits } from './warning.js';

export interface CallbackOptions<Tx> {
  /** Runs `work` in a transaction, commits if it resolves and rolls back if it rejects. Required. */
  run: (work: (tx: Tx) => Promise<void>) => PromiseLike<unknown>;
  /** What `context.tx` is for methods that get no transaction. Required. */
  direct: Tx;
  /**
   * Runs plain SQL on `tx`: the check before the commit, savepoints and the isolation level.
   * Default: the way that PGlite, Kysely, Knex, Drizzle, Prisma, TypeORM, Sequelize or MikroORM does it.
   */
  execute?: (tx: Tx, sql: string) => PromiseLike<unknown>;
}

/**
 * The driver for any library with a `transaction(async (tx) => ...)` method.
 * @example callback({ run: (work) => db.transaction(work), direct: db })
 */
export function callback<Tx extends object>(options: CallbackOptions<Tx>): Driver<Tx> {
  checkOptions('transaction callback()', options, {
    run: is.required(is.function),
    direct: is.secret(is.required(is.rule("the library's database object", isReference))),
    execute: is.function,
  });
  const { run, direct, execute } = options;
  warnOfLimits(direct);
  return {
    source: direct,
    isEager: true,
    begin: (settings, report) => new CallbackTransaction({ source: direct, run, execute }, settings, report),
    direct: () => openDirect(direct),
  };
}

function openDirect<Tx extends object>(db: Tx): Direct<Tx> {
  let refusal: (() => Error) | undefined;
  return {
    tx: guardUse(db, () => refusal?.()),
    end() {
      refusal ??= tooLate;
    },
    abort(cause) {
      refusal = () => aborted(cause);
    },
  };
}

function isReference(value: unknown): boolean {
  return Object(value) === value;
}
