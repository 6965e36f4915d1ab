import { isCount, isListOf, isShaped, isText } from './shapes.js';

export type CircuitState = 'closed' | 'open' | 'half-open';

/** The figures of a circuit breaker that `include` gives. */
export interface BreakerData {
  /** Its field in what `include` returned. */
  readonly name: string;
  readonly state: CircuitState;
  readonly successCount: number;
  readonly failureCount: number;
  readonly refusedCount: number;
  readonly openedCount: number;
  readonly circuits: readonly { readonly key: string; readonly state: CircuitState }[];
}

/** From best to worst. */
export const STATES: readonly CircuitState[] = ['closed', 'half-open', 'open'];

const isState = (value: unknown): boolean => STATES.includes(value as CircuitState);

export const isBreakerData = isShaped<BreakerData>({
  name: isText,
  state: isState,
  successCount: isCount,
  failureCount: isCount,
  refusedCount: isCount,
  openedCount: isCount,
  circuits: isListOf(isShaped({ key: isText, state: isState })),
});

/** The fields that hold the snapshot of a circuit breaker. */
export function breakersIn(included: object): BreakerData[] {
  return Object.entries(included)
    .filter(([, value]) => value?.kind === 'circuitBreaker')
    .map(([name, snapshot]) => ({ ...snapshot, name }))
    .filter(isBreakerData);
}
