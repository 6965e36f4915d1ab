import type { Untyped } from '../../sql/dialect.js';
import type { Joint } from '../joining/joint.js';
import type { Probe } from '../joining/probe.js';
import { warnOfStrayWrite } from '../joining/stray.js';

/** A pool that joins the current request's transaction, and what the adapters need to know of it. */
export interface Joined {
  readonly database: 'postgres' | 'mysql';
  readonly joint: Joint<Untyped>;
  readonly probe: Probe;
  /** What the library is given in place of the pool. */
  readonly pool: Untyped;
  /** The pool itself. */
  readonly real: Untyped;
}

/** The pool with some methods replaced. It passes `instanceof`, by which Prisma and Drizzle know a pool. */
export function standIn<Pool extends object>(pool: Pool, methods: Record<PropertyKey, unknown>): Pool {
  const proxy: Pool = new Proxy(pool, {
    get(target, key) {
      if (Object.hasOwn(methods, key)) return methods[key];
      const value = Reflect.get(target, key);
      // Classes, such as `constructor` and pg's `Client`, stay as they are.
      if (typeof value !== 'function' || /^(?:constructor$|[A-Z])/.test(String(key))) return value;
      return (...args: unknown[]) => {
        const result = value.apply(target, args);
        return result === target ? proxy : result;
      };
    },
    // A spy or a tracer that replaces `db.query` must not replace the method that it leads to.
    set: (target, key, value) => Reflect.set(Object.hasOwn(methods, key) ? methods : target, key, value),
  });
  return proxy;
}

/** The connection, for a caller whose request is not known. */
export function watchForWrites(connection: Untyped): Untyped {
  const watched =
    (method: string) =>
    (query: unknown, ...rest: unknown[]) => {
      warnOfStrayWrite(query);
      return connection[method](query, ...rest);
    };
  return standIn(connection, {
    query: watched('query'),
    ...(connection.execute && { execute: watched('execute') }),
  });
}

/** Calls back outside the promise, so that a throw is an uncaught exception, as it is from the database client. */
export function toCallback<Result>(
  promise: Promise<Result>,
  onResult: (result: Result) => void,
  onError: (error: unknown) => void,
): undefined {
  promise.then(
    (result) => process.nextTick(onResult, result),
    (error) => process.nextTick(onError, error),
  );
}
