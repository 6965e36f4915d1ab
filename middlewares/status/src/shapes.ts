// Checks for data that this package did not make itself: what `include` returns, and what a store holds.
type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === 'string';
export const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
export const isAmount: Check = (value) => Number.isFinite(value) && (value as number) >= 0;

export function isListOf(isItem: Check): Check {
  return (value) => Array.isArray(value) && value.every(isItem);
}

export function isPairOf(isFirst: Check, isSecond: Check): Check {
  return (value) => Array.isArray(value) && isFirst(value[0]) && isSecond(value[1]);
}

/** Fields that are not named may be there too, as they would be from a later version. */
export function isShaped<Shape>(fields: Record<keyof Shape, Check>): (value: unknown) => value is Shape {
  const checks = Object.entries<Check>(fields);
  return (value): value is Shape => checks.every(([name, check]) => check(Object(value)[name]));
}
