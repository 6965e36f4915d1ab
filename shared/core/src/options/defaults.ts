/** Like a spread, but `undefined` counts as left out, and so cannot drop a safe default. */
export function withDefaults<Values extends object>(defaults: Values, given: Partial<Values>): Values {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}
