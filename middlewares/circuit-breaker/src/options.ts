import type { Clock, HttpRequest, HttpResponse } from '@plyware/core';
import { checkOptions, is, optionError, systemClock } from '@plyware/core/kit';
import type { CircuitBreakerStore } from './fleet/store.js';
import type { Policy, StateChange } from './local/circuit.js';
import type { FailureRate } from './local/rate-window.js';

export interface CircuitBreakerOptions<Needs = object> {
  /** How many failures in a row open the circuit. Default: 5, or no such rule when `failureRate` is given. */
  failureThreshold?: number;
  /** Opens the circuit on a share of failures in a rolling window. Default: none. */
  failureRate?: FailureRate;
  /** How long the circuit stays open before it lets a trial through. Default: 30_000. */
  recoveryMs?: number;
  /** How many trials may run at once while half-open. Default: 1. */
  trials?: number;
  /** How many trials must succeed to close the circuit. Default: 1. */
  successThreshold?: number;
  /** How long a trial that hangs keeps its slot. Default: `recoveryMs`. */
  trialTimeoutMs?: number;
  /** Gives each key a circuit of its own. Default: one circuit, with the key "default". */
  key?: (request: HttpRequest<Needs>) => string;
  /** How many circuits are kept; the one used longest ago goes first. Default: 1_000. */
  maxKeys?: number;
  /** Whether a response is a failure. Default: its status is 500 or more. */
  isFailure?: (response: HttpResponse, request: HttpRequest<Needs>) => boolean;
  /** The HTTP status of a refusal, from 400 to 599. Default: 503. */
  openStatus?: number;
  /** Is called at each change of state. Default: none. */
  onStateChange?: (change: StateChange) => unknown;
  /** Shares the circuits with other processes: `redisStore(client)`. Default: none. */
  store?: CircuitBreakerStore;
  /** Default: the system's. */
  clock?: Clock;
}

export const SUBJECT = 'circuit-breaker';

/** Checks the options and fills in the defaults. */
export function policyFor<Needs>(options: CircuitBreakerOptions<Needs>): Policy {
  checkOptions(SUBJECT, options, {
    failureThreshold: is.integer(1),
    failureRate: is.rule('an object such as { threshold: 0.5 }', is.object.accepts),
    recoveryMs: is.positiveMs,
    trials: is.integer(1),
    successThreshold: is.integer(1),
    trialTimeoutMs: is.positiveMs,
    key: is.function,
    maxKeys: is.integer(1, 1_000_000),
    isFailure: is.function,
    openStatus: is.integer(400, 599),
    onStateChange: is.function,
    store: is.withMethods("a store from this package's redisStore(client)", 'sync', 'claim'),
    clock: is.clock,
  });
  if (options.maxKeys !== undefined && !options.key) {
    throw optionError(SUBJECT, 'maxKeys', options.maxKeys, 'Without "key" there is only one circuit.');
  }
  const { failureRate, recoveryMs = 30_000 } = options;
  return {
    // A short run of failures must not open a circuit that was told to wait for `minRequests`.
    failureThreshold: options.failureThreshold ?? (failureRate ? Number.POSITIVE_INFINITY : 5),
    failureRate: failureRate && checkRate(failureRate),
    recoveryMs,
    trials: options.trials ?? 1,
    successThreshold: options.successThreshold ?? 1,
    trialTimeoutMs: options.trialTimeoutMs ?? recoveryMs,
    clock: options.clock ?? systemClock,
  };
}

function checkRate(rate: FailureRate): Required<FailureRate> {
  checkOptions(`${SUBJECT} failureRate`, rate, {
    threshold: is.required(
      is.number('a share above 0 and up to 1, such as 0.5', (share) => share > 0 && share <= 1),
    ),
    windowMs: is.positiveMs,
    minRequests: is.integer(1),
  });
  const { threshold, windowMs = 10_000, minRequests = 20 } = rate;
  return { threshold, windowMs, minRequests };
}
