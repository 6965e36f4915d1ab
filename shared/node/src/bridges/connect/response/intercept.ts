import type { ServerResponse } from 'node:http';

type Method = (...args: never[]) => unknown;

/** How many interceptions a response has, and from which one on they are standing aside. */
interface Depth {
  count: number;
  asideFrom: number;
}

const DEPTH = Symbol.for('plyware.interceptions');

/**
 * Gives a response two sides. Whoever holds `res` reaches the replacements. The returned stand-in reaches what was
 * there before, wrappers of earlier middleware included, and while it does, those find the response as it really is.
 */
export function intercept(
  res: ServerResponse,
  methods: Readonly<Record<string, Method>>,
  getters: Readonly<Record<string, () => unknown>>,
): ServerResponse {
  const target = res as unknown as Record<string | symbol, unknown>;
  target[DEPTH] ??= { count: 0, asideFrom: Number.POSITIVE_INFINITY };
  const depth = target[DEPTH] as Depth;
  const level = ++depth.count;
  const originals = new Map<string | symbol, Method>();

  for (const [name, replacement] of Object.entries(methods)) {
    const original = target[name] as Method | undefined;
    if (!original) continue;
    originals.set(name, original);
    target[name] = (...args: never[]) => (depth.asideFrom <= level ? original : replacement).apply(res, args);
  }
  for (const [name, replacement] of Object.entries(getters)) {
    const original = Object.getOwnPropertyDescriptor(res, name)?.get;
    const getOriginal = (): unknown =>
      original ? original.call(res) : Reflect.get(Object.getPrototypeOf(res), name, res);
    Object.defineProperty(res, name, {
      configurable: true,
      get: () => (depth.asideFrom <= level ? getOriginal() : replacement()),
    });
  }

  function aside(act: () => unknown): unknown {
    const before = depth.asideFrom;
    depth.asideFrom = level;
    try {
      return act();
    } finally {
      depth.asideFrom = before;
    }
  }

  const outside: ServerResponse = new Proxy(res, {
    get(_, name) {
      const value = originals.get(name) ?? aside(() => target[name]);
      if (typeof value !== 'function') return value;
      return (...args: unknown[]) => {
        const result = aside(() => value.apply(res, args));
        return result === res ? outside : result;
      };
    },
    set: (_, name, value) => Reflect.set(res, name, value),
  });
  return outside;
}
