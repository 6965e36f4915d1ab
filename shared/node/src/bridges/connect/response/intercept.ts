import type { ServerResponse } from 'node:http';

type Method = (...args: unknown[]) => unknown;
type Members = Record<string | symbol, unknown>;

/** What takes the place of a response's methods and getters. Each is given the owner of the interception first. */
export interface Replacements<Owner> {
  methods: Readonly<Record<string, (owner: Owner, args: never) => unknown>>;
  getters: Readonly<Record<string, (owner: Owner) => unknown>>;
}

/** How many times a response has been intercepted, and the lowest level that is being bypassed. */
interface Depth {
  count: number;
  bypassFrom: number;
}

/** What is put on a response for one level. All responses share it, and find their own state under `key`. */
interface Patches {
  readonly key: symbol;
  readonly methods: readonly (readonly [string, Method])[];
  readonly getters: readonly (readonly [string, PropertyDescriptor])[];
}

const DEPTH = Symbol.for('plyware.interceptions');

/**
 * Makes a function that replaces methods and getters of `res`, and returns a proxy that calls the originals, including
 * the patches of earlier middleware. During such a call the replacements are bypassed, so those patches see the real
 * state of `res`.
 */
export function createInterceptor<Owner>(
  replacements: Replacements<Owner>,
): (res: ServerResponse, owner: Owner) => ServerResponse {
  const patchesByLevel: Patches[] = [];

  return function intercept(res, owner) {
    const target = res as unknown as Members;
    target[DEPTH] ??= { count: 0, bypassFrom: Number.POSITIVE_INFINITY };
    const interception = new Interception(target, owner);
    patchesByLevel[interception.level] ??= createPatches(replacements);
    const { key, methods, getters } = patchesByLevel[interception.level] as Patches;

    target[key] = interception;
    for (const [name, patch] of methods) {
      const original = target[name] as Method | undefined;
      if (!original) continue;
      interception.originals.set(name, original);
      target[name] = patch;
    }
    for (const [name, descriptor] of getters) {
      const original = Object.getOwnPropertyDescriptor(res, name)?.get;
      if (original) interception.originalGetters = { ...interception.originalGetters, [name]: original };
      Object.defineProperty(res, name, descriptor);
    }
    return interception.proxy;
  };
}

function createPatches<Owner>({ methods, getters }: Replacements<Owner>): Patches {
  const key = Symbol('plyware.interception');
  return {
    key,
    methods: Object.entries(methods).map(([name, replacement]) => [
      name,
      function patched(this: Members, ...args: unknown[]) {
        const interception = this[key] as Interception<Owner>;
        if (!interception.isBypassed) return replacement(interception.owner, args as never);
        return interception.originals.get(name)?.apply(this, args);
      },
    ]),
    getters: Object.entries(getters).map(([name, replacement]) => [
      name,
      {
        configurable: true,
        get(this: Members) {
          const interception = this[key] as Interception<Owner>;
          if (!interception.isBypassed) return replacement(interception.owner);
          const original = interception.originalGetters?.[name];
          return original ? original.call(this) : Reflect.get(Object.getPrototypeOf(this), name, this);
        },
      },
    ]),
  };
}

/** One level on one response. It is also the handler of the proxy. */
class Interception<Owner> implements ProxyHandler<Members> {
  readonly owner: Owner;
  readonly level: number;
  readonly proxy: ServerResponse;
  readonly originals = new Map<string | symbol, Method>();
  originalGetters: Record<string, () => unknown> | undefined;
  readonly #depth: Depth;

  constructor(res: Members, owner: Owner) {
    this.owner = owner;
    this.#depth = res[DEPTH] as Depth;
    this.level = ++this.#depth.count;
    this.proxy = new Proxy(res, this) as unknown as ServerResponse;
  }

  get isBypassed(): boolean {
    return this.#depth.bypassFrom <= this.level;
  }

  get(res: Members, name: string | symbol): unknown {
    const value = this.originals.get(name) ?? this.#bypass(Reflect.get as Method, undefined, [res, name]);
    if (typeof value !== 'function') return value;
    return (...args: unknown[]) => {
      const result = this.#bypass(value as Method, res, args);
      return result === res ? this.proxy : result;
    };
  }

  set(res: Members, name: string | symbol, value: unknown): boolean {
    return Reflect.set(res, name, value);
  }

  #bypass(method: Method, self: unknown, args: unknown[]): unknown {
    const before = this.#depth.bypassFrom;
    this.#depth.bypassFrom = this.level;
    try {
      return method.apply(self, args);
    } finally {
      this.#depth.bypassFrom = before;
    }
  }
}
