/**
 * Wraps a library's object so that it throws once `errorFor` returns an error. Without this, Drizzle would send
 * a late query on a connection that another request is using.
 * @param errorFor Is called at each use, with the name of the member that is used.
 */
export function guardUse<Target extends object>(
  target: Target,
  errorFor: (name?: string) => Error | undefined,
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
        return member;
      }
      return new Proxy(member, {
        apply(_, self, args) {
          check(name);
          // Private fields are found on the object itself, not through a proxy.
          return Reflect.apply(member, self === guarded ? target : self, args);
        },
      });
    },
  });
  return guarded;
}

/** A Proxy must return a read-only, non-configurable property unchanged. */
function isReadOnly(target: object, name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  return descriptor?.configurable === false && descriptor.writable === false;
}
