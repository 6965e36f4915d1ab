import { isPromise } from '@plyware/core/kit';
import type { Untyped } from '../../sql/dialect.js';

/** Is given the promise of each call that has started. */
type Follow = (call: PromiseLike<unknown>) => void;

/**
 * Wraps a library's object so that it throws once `errorFor` returns an error. Without this, Drizzle would send
 * a late query on a connection that another request is using.
 * @param errorFor Is called at each use, with the name of the member that is used.
 * @param follow For a library whose connection is out of reach.
 */
export function guardUse<Target extends object>(
  target: Target,
  errorFor: (name?: string) => Error | undefined,
  follow?: Follow,
): Target {
  function check(name?: string): void {
    const error = errorFor(name);
    if (error) throw error;
  }

  const guarded: Target = new Proxy(target, {
    // Knex's transaction is itself a function.
    apply(_, self, args) {
      check();
      return Reflect.apply(target as () => unknown, self, args);
    },
    get(_, name) {
      const member: unknown = Reflect.get(target, name);
      if (typeof name === 'symbol' || name === 'constructor' || Object(member) !== member) return member;
      if (typeof member !== 'function' || isReadOnly(target, name)) {
        check();
        return follow && isModel(member) && !isReadOnly(target, name)
          ? guardUse(member, () => errorFor(), follow)
          : member;
      }
      return new Proxy(member, {
        apply(_, self, args) {
          check(name);
          // Private fields are found on the object itself, not through a proxy.
          const result = Reflect.apply(member, self === guarded ? target : self, args);
          // A call that is given a callback, such as a nested transaction, lasts as long as the handler's own code.
          if (!follow || !isPromise(result) || args.some((arg) => typeof arg === 'function')) return result;
          return followed(result, check, follow);
        },
      });
    },
  });
  return guarded;
}

/** A model of Prisma, such as `tx.order`. */
function isModel(member: Untyped): member is object {
  return typeof member.findMany === 'function';
}

function followed(call: Promise<unknown>, check: () => void, follow: Follow): unknown {
  if (call.constructor === Promise) {
    follow(call);
    // A promise of its own, so that a failure that nobody handles is not hidden by the following.
    return call.then();
  }
  if (Object(call)[Symbol.toStringTag] !== 'PrismaPromise') return call;

  // Prisma starts a call when it is first awaited, and only once.
  let started: Promise<unknown> | undefined;
  async function start(): Promise<unknown> {
    check();
    const running = Promise.resolve(call);
    follow(running);
    return running;
  }
  return new Proxy(call, {
    get(_, name) {
      const member = Reflect.get(call, name);
      if (name !== 'then' && name !== 'catch' && name !== 'finally') return member;
      return (...callbacks: unknown[]): unknown => {
        started ??= start();
        return Reflect.apply(Reflect.get(started, name), started, callbacks);
      };
    },
  });
}

/** A Proxy must return a read-only, non-configurable property unchanged. */
function isReadOnly(target: object, name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  return descriptor?.configurable === false && descriptor.writable === false;
}
