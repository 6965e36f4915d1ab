import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import { booleanResult, CODES, describe, type KnownLayer, resultError, setupError } from '@plyware/core/kit';
import { FleetSync } from './fleet/sync.js';
import type { Circuit, Permit } from './local/circuit.js';
import { type CircuitBreakerSnapshot, Circuits } from './local/circuits.js';
import { type CircuitBreakerOptions, policyFor, SUBJECT } from './options.js';

/** The middleware, with its controls. Every handler that it wraps shares its circuits. */
export interface CircuitBreaker<Needs = object> extends Middleware<object, Needs> {
  snapshot(): CircuitBreakerSnapshot;
  /** Holds one circuit open until `reset()`. With no key: all of them, those of new keys too. */
  open(key?: string): void;
  /** Closes one circuit and forgets its failures. With no key: all of them. */
  reset(key?: string): void;
  /** Stops using the store, and carries on alone. Call it before closing the store's client. */
  stop(): Promise<void>;
}

type HandlerResult = HttpResponse | Promise<HttpResponse>;

const ONLY_KEY = 'default';

const LAYER: KnownLayer = {
  name: 'circuitBreaker',
  outside: { timeout: 'a handler that hangs never counts as a failure, and the circuit stays closed' },
  inside: {
    maintenance: 'the 503s of planned maintenance count as failures and open the circuit',
    loadShed: 'shed requests count as failures, and a short burst opens the circuit for everyone',
  },
};

/**
 * Refuses requests for a while once the inner layers keep failing, then lets a few through to try again.
 * @example circuitBreaker({ failureThreshold: 5, recoveryMs: 10_000 })
 */
export function circuitBreaker<Needs extends object = object>(
  options: CircuitBreakerOptions<Needs> = {},
): CircuitBreaker<NoInfer<Needs>> {
  const policy = policyFor(options);
  const { key, isFailure, onStateChange, store, openStatus = 503 } = options;
  const maxKeys = key ? (options.maxKeys ?? 1_000) : 1;
  const circuits = new Circuits(policy, maxKeys, onStateChange);
  const { counts } = circuits;
  const fleetSync = store && new FleetSync(store, circuits, policy, maxKeys);
  circuits.fleet = fleetSync;
  if (!key) circuits.get(ONLY_KEY);

  const refusal = { codes: [CODES.circuitOpen], headers: { 'Retry-After': 'The seconds to wait.' } };
  const layer: KnownLayer = { ...LAYER, openapi: { responses: { [openStatus]: refusal } } };

  const middleware = defineMiddleware<object, Needs>(layer, (next) => {
    function circuitBreaker(request: HttpRequest<Needs>): HandlerResult {
      const name = key ? keyOf(request, key) : ONLY_KEY;
      const circuit = circuits.get(name);
      const permit = circuit.admit(request);
      if (!permit) return refuse(circuit);
      if (!fleetSync || !permit.release) return pass(request, circuit, permit);
      return fleetSync.runTrial(name, circuit, permit, {
        run: (shared) => pass(request, circuit, shared),
        refuse: () => refuse(circuit),
        startOver: () => circuitBreaker(request),
      });
    }

    function pass(request: HttpRequest<Needs>, circuit: Circuit, permit: Permit): HandlerResult {
      if (permit.release) request.scope.onAbort(permit.release);
      return mapResponse(next(request), (response) => {
        permit.release?.();
        if (isAbandoned(request)) return response;
        const hasFailed = isFailed(response, request, isFailure);
        if (hasFailed) counts.failureCount++;
        else counts.successCount++;
        circuit.record(permit, hasFailed, request);
        return response;
      });
    }
    return circuitBreaker;
  });

  function refuse(circuit: Circuit): HttpResponse {
    counts.refusedCount++;
    return problem(openStatus, 'The service is not taking requests for now.', {
      code: CODES.circuitOpen,
      headers: { 'retry-after': Math.max(1, Math.ceil(circuit.retryAfterMs / 1_000)) },
    });
  }

  function checkKey(method: string, given: unknown): string {
    if (typeof given === 'string' && (key || given === ONLY_KEY)) return given;
    const fix = key ? 'A key is a string.' : 'Without the "key" option there is one circuit: pass nothing.';
    throw setupError(SUBJECT, `${method}() was given the key ${describe(given)}. ${fix}`);
  }

  return Object.assign(middleware, {
    snapshot: (): CircuitBreakerSnapshot => circuits.snapshot(),
    open(given?: string): void {
      const name = given === undefined ? (key ? undefined : ONLY_KEY) : checkKey('open', given);
      fleetSync?.command('held', name);
      if (name === undefined) circuits.openAll();
      else circuits.open(name);
    },
    reset(given?: string): void {
      const name = given === undefined ? undefined : checkKey('reset', given);
      fleetSync?.command('closed', name);
      if (name === undefined) circuits.resetAll();
      else circuits.reset(name);
    },
    stop: async (): Promise<void> => fleetSync?.stop(),
  });
}

function keyOf<Needs>(request: HttpRequest<Needs>, key: (request: HttpRequest<Needs>) => string): string {
  const value: unknown = key(request);
  if (typeof value === 'string') return value;
  throw resultError(SUBJECT, 'key', value, 'a string');
}

/** Whether the client left or the server is shutting down. Neither counts as a success or a failure. */
function isAbandoned({ scope }: HttpRequest<unknown>): boolean {
  // The name is that of our timeout and of AbortSignal.timeout() alike.
  return scope.aborted && (scope.reason as Partial<Error> | undefined)?.name !== 'TimeoutError';
}

/** If `isFailure` throws, the default rule applies: the response may follow a commit, so it must be kept. */
function isFailed<Needs>(
  response: HttpResponse,
  request: HttpRequest<Needs>,
  rule: CircuitBreakerOptions<Needs>['isFailure'],
): boolean {
  if (rule) {
    try {
      return booleanResult(SUBJECT, 'isFailure', rule(response, request));
    } catch (error) {
      request.report(error);
    }
  }
  return response.status >= 500;
}
