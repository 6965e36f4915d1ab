import { EventEmitter } from 'node:events';
import { TX_POOL } from '@plyware/core/kit';
import { ignore } from '../../base/promises.js';
import type { PostgresPool } from '../../drivers/postgres/client.js';
import { type PostgresTx, postgres } from '../../drivers/postgres/postgres.js';
import { StreamRun } from '../../drivers/postgres/streams.js';
import type { Untyped } from '../../sql/dialect.js';
import { parseControl } from '../joining/control.js';
import { Joint } from '../joining/joint.js';
import type { Place } from '../joining/place.js';
import { Probe } from '../joining/probe.js';
import type { Session } from '../joining/session.js';
import { warnOfStrayWrite } from '../joining/stray.js';
import { checkOutFor, poolForOutside } from './postgres-checkout.js';
import { type Joined, standIn, toCallback, watchForWrites } from './stand-in.js';

type Run = (sql: string, work: (tx: PostgresTx) => unknown) => Promise<unknown>;
type Callback = (error: unknown, ...results: unknown[]) => void;

const TAGS = {
  begin: 'BEGIN',
  set: 'SET',
  commit: 'COMMIT',
  rollback: 'ROLLBACK',
  savepoint: 'SAVEPOINT',
  release: 'RELEASE',
  rollbackTo: 'ROLLBACK',
};

export function joinPostgres(real: PostgresPool & Record<string, Untyped>): Joined {
  const joint = new Joint(postgres(real), {
    defaultIsolation: 'read committed',
    makeReadOnly: (tx) => tx.query('SET TRANSACTION READ ONLY'),
  });
  const probe = new Probe();
  const spare = poolForOutside(real);

  /** The pool for work that joins no transaction. */
  function ordinary(): Untyped {
    probe.intercept();
    const place = joint.peek();
    return place?.isOutside && place.visit.handle ? spare() : real;
  }

  function query(...args: unknown[]): unknown {
    if (joint.mayBeStray()) warnOfStrayWrite(args[0]);
    const place = joint.place();
    if (!place) return ordinary().query(...args);
    return send((sql, work) => joint.run(place, sql, work), args);
  }

  function checkOut(place: Place<PostgresTx> | undefined): Promise<Untyped> {
    if (!place) return ordinary().connect();
    const { handle, settings } = place.visit;
    return handle || settings.variables || place.callback
      ? Promise.resolve(new JoinedClient(joint, place, real.Client?.prototype))
      : joint.explain(place, checkOutFor(place.visit, real));
  }

  function connect(callback?: Callback): unknown {
    const place = joint.place();
    const mayBeStray = joint.mayBeStray();
    if (!place && !mayBeStray) return ordinary().connect(callback);
    const client = mayBeStray ? checkOut(place).then(watchForWrites) : checkOut(place);
    if (!callback) return client;
    return toCallback(
      client,
      (ready) => callback(undefined, ready, ready.release),
      (error) => callback(error, undefined, ignore),
    );
  }

  return {
    database: 'postgres',
    joint,
    probe,
    real,
    pool: standIn(real, { query, connect, [TX_POOL]: real }),
  };
}

/** What `pool.connect()` gives in a request's transaction, and in the library's `transaction(callback)`. */
class JoinedClient extends EventEmitter {
  readonly escapeIdentifier: unknown;
  readonly escapeLiteral: unknown;
  readonly #session: Session<PostgresTx>;
  readonly #run: Run;

  constructor(joint: Joint<PostgresTx>, place: Place<PostgresTx>, pgClient: Untyped) {
    super();
    this.escapeIdentifier = pgClient?.escapeIdentifier;
    this.escapeLiteral = pgClient?.escapeLiteral;
    const session = joint.session(place);
    this.#session = session;
    const run: Run = (sql, work) => {
      const control = parseControl(sql);
      if (!control) return joint.explain(place, session.run(sql, work));
      const result = { command: TAGS[control.kind], rowCount: null, oid: null, rows: [], fields: [] };
      return joint.explain(place, session.control(control)).then(() => result);
    };
    this.#run = run;
  }

  readonly query = (...args: unknown[]): unknown => send(this.#run, args);
  readonly release = (): void => this.#session.release();
}

/** Takes each form of pg's `query`. */
function send(run: Run, [query, ...rest]: Untyped[]): unknown {
  if (typeof query?.submit === 'function') {
    run('', (tx) => tx.query(query)).catch((error) => new StreamRun(query).fail(error));
    return query;
  }
  const values = typeof rest[0] === 'function' ? undefined : rest[0];
  const callback: Callback | undefined = [...rest, query?.callback].find((arg) => typeof arg === 'function');
  const config = query?.callback ? { ...query, callback: undefined } : query;
  const result = run(String(query?.text ?? query), (tx) => tx.query(config, values));
  return callback ? toCallback(result, (value) => callback(undefined, value), callback) : result;
}

/** The client, with a library's parsers for the results. The pool's other users keep theirs. */
export function withTypes(client: Untyped, types: unknown): Untyped {
  return standIn(client, {
    query(query: Untyped, ...rest: unknown[]) {
      if (typeof query === 'string') return client.query({ text: query, types }, ...rest);
      return client.query(query.submit ? query : { types, ...query }, ...rest);
    },
  });
}
