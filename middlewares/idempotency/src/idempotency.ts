import {
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  problem,
} from '@plyware/core';
import { booleanResult, checkOptions, errorResponse, is, type KnownLayer } from '@plyware/core/kit';
import { describeKeys } from './description.js';
import { finishClaim, type Policy } from './finish-claim.js';
import { fingerprintOf, idOf, KEY_SYNTAX, parseKey, type Scope, scopeOfUser } from './identity.js';
import { replay } from './stored-response.js';
import { memoryStore } from './stores/memory.js';
import type { IdempotencyStore } from './stores/store.js';
import { endEarlierAttempt } from './transaction.js';

export interface IdempotencyOptions<Needs = object, StoreNeeds = object> {
  /** Where keys and responses are kept. Default: `memoryStore()`. */
  store?: IdempotencyStore<StoreNeeds>;
  /** Whose key it is. Undefined refuses the key. Default: the `id` or `sub` of `context.user`. */
  scope?: (request: HttpRequest<Needs>) => Scope | undefined;
  /** Whether a request without a key is refused. Default: false. */
  required?: boolean | ((request: HttpRequest<Needs>) => boolean);
  /** How long a key is remembered, from its first use. Default: 24 hours. */
  ttlMs?: number;
  /** The methods that keys count for. Default: POST and PATCH. */
  methods?: readonly string[];
  /** What a retry must repeat, besides the method and the target. Default: the bytes of the body. */
  fingerprint?: (request: HttpRequest<Needs>) => string | Uint8Array | Promise<string | Uint8Array>;
  /** Whether a response uses up its key. Default: if a transaction commits it or, with none, if it is below 400. */
  storeWhen?: (response: HttpResponse, request: HttpRequest<Needs>) => boolean;
  /** A longer body is sent but not kept, and a retry gets 410. Default: 1 MiB. */
  maxResponseBytes?: number;
}

const DAY_MS = 24 * 60 * 60 * 1000;

const LAYER: KnownLayer = {
  name: 'idempotency',
  inside: {
    auth: 'there is no user yet whose key it could be',
    timeout: 'a timeout frees the key while the handler still runs, and a retry does the work twice',
    compress: 'a response is replayed in a coding that the retry may not accept',
    bodyLimit: 'the body is read for its fingerprint before the limit is set',
  },
};

const IN_TRANSACTION: KnownLayer = {
  ...LAYER,
  inside: { ...LAYER.inside, transaction: 'its store has no transaction to write in' },
};

// Statuses from draft-ietf-httpapi-idempotency-key-header, "Error Handling".
const MISSING = problem(400, 'This request needs an Idempotency-Key header.', {
  code: 'idempotency_key_missing',
});
const INVALID = problem(400, `The Idempotency-Key header must hold ${KEY_SYNTAX}.`, {
  code: 'idempotency_key_invalid',
});
const ANONYMOUS = problem(400, 'Only an authenticated client can use an Idempotency-Key.', {
  code: 'idempotency_key_anonymous',
});
const IN_FLIGHT = problem(409, 'A request with this Idempotency-Key is still running. Try again shortly.', {
  code: 'idempotency_key_in_flight',
  headers: { 'retry-after': 1 },
});
const REUSED = problem(422, 'This Idempotency-Key was used for a different request.', {
  code: 'idempotency_key_reused',
});

/**
 * Runs a request once for each Idempotency-Key, and answers its retries with the first response.
 * @example chainHandlers(signedIn, idempotency({ required: true }))
 */
export function idempotency<Needs = object, StoreNeeds = object>(
  options: IdempotencyOptions<Needs, StoreNeeds> & Required<Pick<IdempotencyOptions<Needs>, 'scope'>>,
): NoInfer<Middleware<object, Needs & StoreNeeds>>;
export function idempotency<Needs = object, StoreNeeds = object>(
  options?: IdempotencyOptions<Needs, StoreNeeds>,
): NoInfer<Middleware<object, Needs & StoreNeeds & { user: unknown }>>;
export function idempotency(options: IdempotencyOptions = {}): Middleware {
  checkOptions('idempotency', options, {
    store: is.secret(is.withMethods('a store, such as memoryStore() or postgresStore()', 'claim')),
    scope: is.function,
    required: is.anyOf(is.boolean, is.function),
    ttlMs: is.integer(1, 3650 * DAY_MS),
    methods: is.listOf(is.method),
    fingerprint: is.function,
    storeWhen: is.function,
    maxResponseBytes: is.bytes,
  });
  const { store = memoryStore(), scope = scopeOfUser, required = false, ttlMs = DAY_MS } = options;
  const { storeWhen, maxResponseBytes = 1024 * 1024 } = options;
  const payloadOf = options.fingerprint ?? ((request) => request.bytes());
  const methods = new Set(options.methods ?? ['POST', 'PATCH']);
  const isTransactional = store.isTransactional === true;
  const policy: Policy<object> = { isTransactional, maxResponseBytes, storeWhen };

  async function runOnce(id: string, request: HttpRequest, next: Handler): Promise<HttpResponse> {
    // The body comes first, so that a slow upload holds neither the key nor a connection.
    const fingerprint = fingerprintOf(request, await payloadOf(request));
    await endEarlierAttempt(request);

    const found = await store.claim({ id, fingerprint, ttlMs }, request);
    if (found.state === 'running') return IN_FLIGHT;
    if (found.state === 'done') return found.fingerprint === fingerprint ? replay(found.response) : REUSED;

    if (!request.scope.aborted) return finishClaim(found, await next(request), request, policy);
    if (!isTransactional) await found.release();
    return errorResponse(request.scope.reason, request);
  }

  return defineMiddleware(
    {
      ...(isTransactional ? IN_TRANSACTION : LAYER),
      openapi: ({ method }) => (methods.has(method) ? describeKeys(required) : undefined),
    },
    (next) =>
      function idempotency(request) {
        if (!methods.has(request.method)) return next(request);
        const header = request.headers.get('idempotency-key');
        if (header === null) return isRequired(required, request) ? MISSING : next(request);

        const key = parseKey(header);
        if (key === undefined) return INVALID;
        const id = idOf(key, scope(request));
        return id === undefined ? ANONYMOUS : runOnce(id, request, next);
      },
  );
}

function isRequired(required: NonNullable<IdempotencyOptions['required']>, request: HttpRequest): boolean {
  return typeof required === 'function'
    ? booleanResult('idempotency', 'required', required(request))
    : required;
}
