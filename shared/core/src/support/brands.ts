// Registered symbols, so that two copies of this package in one process recognise each other's values.
export const ERROR = Symbol.for('plyware.error');
export const REQUEST = Symbol.for('plyware.request');
export const RESPONSE = Symbol.for('plyware.response');
export const GUARDED = Symbol.for('plyware.guarded');
export const LAYERS = Symbol.for('plyware.layers');

/** Marks an object or a function without adding an enumerable property. */
export function brand<Target extends object>(target: Target, mark: symbol, value: unknown = true): Target {
  return Object.defineProperty(target, mark, { value });
}

export function hasBrand(value: unknown, mark: symbol): boolean {
  return (value as Record<symbol, unknown> | null | undefined)?.[mark] !== undefined;
}
