import { types } from 'node:util';
import type { Untyped } from '../../sql/dialect.js';

export interface Binding {
  /** Calls `work` in the request. */
  enter<Result>(work: () => Result): Result;
  /** Whether an object is one of the app's records, which must keep its identity. */
  isRecord?: ((value: object) => boolean) | undefined;
}

const MAX_DEPTH = 8;
const originals = new WeakMap<object, object>();

/**
 * A view of a client whose every call runs in one request. A builder sends its query only when it is awaited or
 * executed, so builders, repositories and models that come from the view are views too. Results are not.
 */
export function bind<Client extends object>(client: Client, binding: Binding, extras?: object): Client {
  const view = new Proxy(client, {
    get(target, key) {
      if (extras && Object.hasOwn(extras, key)) return Reflect.get(extras, key);
      const value: Untyped = binding.enter(() => Reflect.get(target, key));
      if (Object(value) !== value || key === 'constructor' || isFixed(target, key)) return value;
      return typeof value === 'function' || !isData(value, binding) ? bind(value, binding) : value;
    },
    set: (target, key, value) => Reflect.set(target, key, value),
    apply(target: Untyped, self, args) {
      const result = binding.enter(() => Reflect.apply(target, unbind(self, 0), unbind(args, MAX_DEPTH)));
      return isBuilder(result, binding) ? bind(result, binding) : result;
    },
    construct: (target: Untyped, args) => bind(Reflect.construct(target, unbind(args, MAX_DEPTH)), binding),
  });
  originals.set(view, client);
  return view;
}

/** A proxy must give such a property as it is. */
function isFixed(target: object, key: PropertyKey): boolean {
  const property = Reflect.getOwnPropertyDescriptor(target, key);
  return property?.configurable === false && property.writable === false;
}

function isData(value: object, { isRecord }: Binding): boolean {
  const isBuiltIn = Array.isArray(value) || ArrayBuffer.isView(value) || types.isDate(value);
  return isBuiltIn || types.isPromise(value) || isRecord?.(value) === true;
}

function isBuilder(value: Untyped, binding: Binding): value is object {
  if (Object(value) !== value || isData(value, binding)) return false;
  // Prisma's clients and promises pass for plain objects.
  return !isPlain(value) || typeof value.then === 'function';
}

function isPlain(value: object): boolean {
  return !types.isProxy(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** Libraries compare models by identity, as in `{ include: [tx.models.Item] }`. Copies only what holds a view. */
function unbind(value: Untyped, depth: number): Untyped {
  if (Object(value) !== value) return value;
  const original = originals.get(value);
  if (original) return original;
  if (depth === 0 || !(Array.isArray(value) || isPlain(value))) return value;

  let copy: Untyped;
  for (const key of Object.keys(value)) {
    const item = value[key];
    const unbound = unbind(item, depth - 1);
    if (Object.is(unbound, item)) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...value };
    copy[key] = unbound;
  }
  return copy ?? value;
}
