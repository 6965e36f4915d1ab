import { EventEmitter } from 'node:events';
import { inThisContext } from '@plyware/core/kit';
import { type MysqlTx, mysql } from '../../drivers/mysql/mysql.js';
import type { Untyped } from '../../sql/dialect.js';
import { parseControl } from '../joining/control.js';
import { Joint } from '../joining/joint.js';
import type { Place } from '../joining/place.js';
import { Probe } from '../joining/probe.js';
import { warnOfStrayWrite } from '../joining/stray.js';
import { type Joined, standIn, toCallback, watchForWrites } from './stand-in.js';

type Method = 'query' | 'execute';
type Answer = [result: unknown, fields: unknown];
type Run = (sql: string, work: (tx: MysqlTx) => Promise<Answer>) => Promise<Answer>;

/** Joins a pool of `mysql2`. A pool of `mysql2/promise` is a wrapper of one. */
export function joinMysql(real: Untyped): Joined {
  const joint = new Joint(mysql(real), {
    defaultIsolation: 'repeatable read',
    makeReadOnly() {
      throw new TypeError(
        "@plyware/transaction: inside a request the library's transaction is a savepoint, which MySQL cannot make read-only.",
      );
    },
  });
  const probe = new Probe();

  /** mysql2 calls back in the async context that opened the socket. */
  function ordinary(method: string, args: unknown[]): unknown {
    probe.intercept();
    const bound = args.map((arg) => (typeof arg === 'function' ? inThisContext(arg as () => void) : arg));
    return joint.in(undefined, () => real[method](...bound));
  }

  const sender =
    (method: Method) =>
    (...args: unknown[]) => {
      if (joint.mayBeStray()) warnOfStrayWrite(args[0]);
      const place = joint.place();
      if (!place) return ordinary(method, args);
      return send((sql, work) => joint.run(place, sql, work), method, args);
    };

  const pool: Untyped = standIn(real, {
    query: sender('query'),
    execute: sender('execute'),
    getConnection(given: (error: unknown, connection: unknown) => void) {
      const callback: typeof given = joint.mayBeStray()
        ? (error, connection) => given(error, connection && watchForWrites(connection))
        : given;
      const place = joint.place();
      if (!place?.visit.handle && !place?.callback) return ordinary('getConnection', [callback]);
      return process.nextTick(callback, null, joinedConnection(joint, place));
    },
    promise: (library: unknown) => real.promise.call(pool, library),
  });
  return { database: 'mysql', joint, probe, real, pool };
}

/** What `pool.getConnection()` gives in a request's transaction, and in the library's `transaction(callback)`. */
function joinedConnection(joint: Joint<MysqlTx>, place: Place<MysqlTx>): object {
  const session = joint.session(place);
  const run: Run = (sql, work) => {
    const control = parseControl(sql);
    if (!control) return joint.explain(place, session.run(sql, work));
    return joint
      .explain(place, session.control(control))
      .then(() => [{ affectedRows: 0, insertId: 0 }, undefined]);
  };
  const control = (sql: string) => (callback: unknown) => send(run, 'query', [sql, callback]);
  return Object.assign(new EventEmitter(), {
    config: {},
    query: (...args: unknown[]) => send(run, 'query', args),
    execute: (...args: unknown[]) => send(run, 'execute', args),
    beginTransaction: control('BEGIN'),
    commit: control('COMMIT'),
    rollback: control('ROLLBACK'),
    release: () => session.release(),
    destroy: () => session.release(),
  });
}

function send(run: Run, method: Method, [query, ...rest]: Untyped[]): undefined {
  const callback = rest.find((arg) => typeof arg === 'function');
  if (!callback) {
    throw new TypeError(
      "@plyware/transaction: a mysql2 query cannot be streamed in a request's transaction. Await it, or stream it in outside().",
    );
  }
  const values = rest[0] === callback ? undefined : rest[0];
  const answer = run(String(query?.sql ?? query), (tx) => tx[method](query, values));
  return toCallback(answer, ([result, fields]) => callback(null, result, fields), callback);
}
