import type { ServerResponse } from 'node:http';

type Method = (...args: never[]) => unknown;

/** How many times a response has been intercepted, and the lowest level that is being bypassed. */
interface Depth {
  count: number;
  bypassFrom: number;
}

const DEPTH = Symbol.for('plyware.interceptions');

/**
 * Replaces methods and getters of `res`, and returns a proxy that calls the originals, including the patches of earlier
 * middleware. During such a call the replacements are bypassed, so those patches see the real state of `res`.
 */
export function intercept(
  res: ServerResponse,
  methods: Readonly<Record<string, Method>>,
  getters: Readonly<Record<string, () => unknown>>,
): ServerResponse {
  const target = res as unknown as Record<string | symbol, unknown>;
  target[DEPTH] ??= { count: 0, bypassFrom: Number.POSITIVE_INFINITY };
  const depth = target[DEPTH] as Depth;
  const level = ++depth.count;
  const originals = new Map<string | symbol, Method>();

  for (const [name, replacement] of Object.entries(methods)) {
    const original = target[name] as Method | undefined;
    if (!original) continue;
    originals.set(name, original);
    target[name] = (...args: never[]) =>
      (depth.bypassFrom <= level ? original : replacement).apply(res, args);
  }
  for (const [name, replacement] of Object.entries(getters)) {
    const original = Object.getOwnPropertyDescriptor(res, name)?.get;
    const getOriginal = (): unknown =>
      original ? original.call(res) : Reflect.get(Object.getPrototypeOf(res), name, res);
    Object.defineProperty(res, name, {
      configurable: true,
      get: () => (depth.bypassFrom <= level ? getOriginal() : replacement()),
    });
  }

  function bypass(act: () => unknown): unknown {
    const before = depth.bypassFrom;
    depth.bypassFrom = level;
    try {
      return act();
    } finally {
      depth.bypassFrom = before;
    }
  }

  const proxy: ServerResponse = new Proxy(res, {
    get(_, name) {
      const value = originals.get(name) ?? bypass(() => target[name]);
      if (typeof value !== 'function') return value;
      return (...args: unknown[]) => {
        const result = bypass(() => value.apply(res, args));
        return result === res ? proxy : result;
      };
    },
    set: (_, name, value) => Reflect.set(res, name, value),
  });
  return proxy;
}
