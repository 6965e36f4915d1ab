/**
 * A library's own object, which throws once `objection` gives an error. Without it, Drizzle would send a late
 * query down a connection that is another request's by then.
 * @param objection Asked at each use, with the name of the member that is used.
 */
export function fence<Target extends object>(
  target: Target,
  objection: (name?: string) => Error | undefined,
): Target {
  function check(name?: string): void {
    const error = objection(name);
    if (error) throw error;
  }

  const fenced: Target = new Proxy(target, {
    // Knex's transaction is itself a function.
    apply(_, self, args) {
      check();
      return Reflect.apply(target as () => unknown, self, args);
    },
    get(_, name) {
      const member: unknown = Reflect.get(target, name);
      if (typeof name === 'symbol' || name === 'constructor' || Object(member) !== member) return member;
      if (typeof member !== 'function' || isFixed(target, name)) {
        check();
        return member;
      }
      return new Proxy(member, {
        apply(_, self, args) {
          check(name);
          // Private fields are found on the object itself, not through a proxy.
          return Reflect.apply(member, self === fenced ? target : self, args);
        },
      });
    },
  });
  return fenced;
}

/** A proxy may not stand in for a frozen member. */
function isFixed(target: object, name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  return descriptor?.configurable === false && descriptor.writable === false;
}
