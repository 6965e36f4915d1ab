import { warnOnce } from '@plyware/core/kit';
import type { Settings } from '../../base/driver.js';
import { type Deferred, defer } from '../../base/promises.js';
import type { Beginning, PooledConnection } from '../../sql/dialect.js';
import { leadingWords } from '../../sql/statements.js';
import { isStatementError, serverErrorIn, spoilsConnection } from './errors.js';
import {
  type Ask,
  findOutcome,
  READ_ID,
  READ_ID_AND_SERVER,
  type ServerLife,
  serverIn,
  type TransactionId,
} from './outcome.js';

/** A statement of our own. */
export interface Statement {
  readonly text: string;
  readonly values?: readonly (string | null)[];
}

/** Statements of our own that go ahead of another. If one fails, the server must not run the rest. */
export interface Prelude {
  readonly statements: readonly Statement[];
  /** How many of them have succeeded. */
  completed: number;
  onRow(row: readonly (string | null)[]): void;
  /** Called as each succeeds. */
  onComplete(): void;
}

/** What is known of the server behind a connection, kept from one checkout to the next. */
export interface ServerInfo {
  /** False if it cannot or may not give out transaction ids. */
  givesIds: boolean;
  life?: ServerLife | undefined;
  /** When `life` is to be read again. A connection to a pooler outlives a crash of its server. */
  staleAt: number;
}

const LIFE_FRESH_MS = 1_000;
const CANCELLED = '57014';
const ID_SAVEPOINT = 'SAVEPOINT plyware_id';

/** These take no snapshot. SET TRANSACTION must come before the first, and so must a LOCK that is to precede it. */
const BEFORE_SNAPSHOT = /^(?:SET|RESET|SHOW|LOCK|SAVEPOINT|RELEASE|ROLLBACK)\b/;

/** A change of who the session is, or of what it sees, that outlives the transaction. */
const LASTING_SETTING =
  /(?:^|;)\s*set\s+(?:session\s+)?(?:role\b|authorization\b|search_path\b|schema\b|"?\w+\.\w)|set_config\s*\([^()]*,\s*false\s*\)/i;

/** What a connection to PostgreSQL does in a transaction, whichever client it belongs to. */
export abstract class PostgresSession implements PooledConnection {
  abstract readonly isLost: boolean;
  readonly settings: Settings;
  /** Set when the connection works, but must not be given to another request. */
  protected isSpoilt = false;
  protected id: TransactionId | undefined;
  /** Whether BEGIN is still to be answered. */
  protected isBeginning = false;
  readonly #server: ServerInfo;
  #begun: Deferred<void> | undefined;
  #isRequest = false;
  #needsId = false;
  #hasMixedText = false;

  constructor(settings: Settings, server: ServerInfo) {
    this.settings = settings;
    this.#server = server;
  }

  abstract control(sql: string): Promise<unknown>;
  abstract commit(): Promise<boolean>;
  abstract hasState(inTransaction: boolean, result: unknown): boolean;
  abstract release(): void;
  abstract destroy(): void;
  /** Sends a prelude in a round trip of its own. */
  protected abstract sendAlone(prelude: Prelude): Promise<unknown>;
  protected abstract ask(...question: Parameters<Ask>): Promise<unknown>;

  begin<Result>(first: () => Promise<Result>, isRequest: boolean): Beginning<Result> {
    const begun = defer<void>();
    this.#begun = begun;
    this.isBeginning = true;
    this.#isRequest = isRequest;
    this.#needsId = isRequest && this.#server.givesIds;
    const result = first();
    result.then(() => begun.resolve(), begun.reject);
    return { begun: begun.promise, result };
  }

  /** Whether the transaction may have written with its id unread: in a text that begins with SET, say. */
  protected get lacksId(): boolean {
    return this.#needsId && this.#hasMixedText;
  }

  async findOutcome(): Promise<boolean | undefined> {
    return this.id && findOutcome(this.id, (sql, signal) => this.ask(sql, signal), this.settings);
  }

  async stateAfter(): Promise<'open'> {
    return 'open';
  }

  mayOutlastCancel(error: unknown): boolean {
    return serverErrorIn(error) === undefined;
  }

  /**
   * Runs a statement after whatever has to precede it.
   * @param isJoined Whether `send` takes a prelude, and puts both into one round trip.
   */
  protected async run<Result>(
    sql: string,
    isJoined: boolean,
    send: (prelude?: Prelude) => Promise<Result>,
  ): Promise<Result> {
    const readsId = this.#needsId && !BEFORE_SNAPSHOT.test(leadingWords(sql, true));
    this.#hasMixedText ||= this.#needsId && sql.includes(';');
    const begins = this.isBeginning;
    const prelude = begins || readsId ? this.#prelude(readsId) : undefined;
    if (this.#begun && LASTING_SETTING.test(sql)) this.#retire();
    try {
      if (prelude && !isJoined) await this.sendAlone(prelude);
      return await send(isJoined ? prelude : undefined);
    } catch (error) {
      // The id is read by a prelude's second statement.
      const isIdRefused = readsId && prelude?.completed === 1 && isStatementError(error);
      if (!isIdRefused || serverErrorIn(error)?.code === CANCELLED) {
        this.isSpoilt ||= spoilsConnection(error);
        throw error;
      }
    }
    this.#server.givesIds = this.#needsId = false;
    await this.control(begins ? 'ROLLBACK' : `ROLLBACK TO ${ID_SAVEPOINT}`);
    this.isBeginning = begins;
    return this.run(sql, isJoined, send);
  }

  /** For a first statement that failed in the client, which is no fault of the database. */
  protected stopWaitingForBegin(): void {
    this.#begun?.resolve();
  }

  #prelude(readsId: boolean): Prelude {
    const { isolation, isReadOnly, variables } = this.settings;
    const begins = this.isBeginning;
    const begin = isReadOnly ? 'BEGIN READ ONLY' : 'BEGIN';
    const opening = isolation && this.#isRequest ? `${begin} ISOLATION LEVEL ${isolation}` : begin;
    const statements: Statement[] = [{ text: begins ? opening : ID_SAVEPOINT }];
    if (readsId)
      statements.push({ text: performance.now() < this.#server.staleAt ? READ_ID : READ_ID_AND_SERVER });
    if (!begins) statements.push({ text: `RELEASE ${ID_SAVEPOINT}` });
    else if (variables?.length) statements.push(setLocally(variables));

    const prelude: Prelude = {
      statements,
      completed: 0,
      onRow: (row) => {
        if (readsId && prelude.completed === 1) this.#identify(row);
      },
      onComplete: () => {
        prelude.completed++;
        this.isBeginning = false;
        this.#begun?.resolve();
      },
    };
    return prelude;
  }

  #identify(row: readonly (string | null)[]): void {
    const server = this.#server;
    const life = serverIn(row, server.life);
    if (life !== server.life) server.staleAt = life ? performance.now() + LIFE_FRESH_MS : 0;
    server.life = life;
    this.id = life && { xid: String(row[0]), server: life };
    this.#needsId = false;
  }

  #retire(): void {
    this.isSpoilt = true;
    warnOnce(
      '@plyware/transaction: a statement set a role, a search path or a variable for the whole session. Its ' +
        'connection is closed after the request, or the next one would inherit that, as it does behind PgBouncer. ' +
        'Use SET LOCAL, or the option "settings".',
    );
  }
}

function setLocally(variables: NonNullable<Settings['variables']>): Statement {
  const calls = variables.map((_, index) => `set_config($${2 * index + 1}, $${2 * index + 2}, true)`);
  return { text: `select ${calls.join(', ')}`, values: variables.flat() };
}
