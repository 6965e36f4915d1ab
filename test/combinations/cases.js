import fc from 'fast-check';
import { ACTIONS } from './actions.js';
import { COMMITS } from './database.js';
import { HANDLERS } from './handlers.js';
import { LAYERS } from './layers.js';
import { BODIES, HEADERS, UPGRADES } from './messages.js';

const flatten = (table) => Object.assign({}, ...Object.values(table));
export const layerMakers = flatten(LAYERS);
export const handlerMakers = flatten(HANDLERS);

/** Tests for `when`. */
export const CONDITIONS = {
  hasBody: (request) => request.hasBody,
  isEven: (request) => request.headers.get('x-id') % 2 === 0,
  isOddLater: async (request) => request.headers.get('x-id') % 2 === 1,
};

const record = (model) => fc.record(model, { noNullPrototype: true });
const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const oneIn = (count, arbitrary) => weighted([count - 1, fc.constant(undefined)], [1, arbitrary]);
const withoutGaps = (object) => JSON.parse(JSON.stringify(object));

// The layers that hold a body, a timer or a commit have the most to get wrong, so they come up more often.
const layer = weighted(
  [6, keyOf(layerMakers)],
  [3, keyOf(flatten([LAYERS.compress, LAYERS.idempotency, LAYERS.recorder, LAYERS.retry, LAYERS.timeout]))],
  [1, keyOf(LAYERS.transaction)],
);

/** A layer's name, a list for `chainHandlers`, or the arguments of `when`. */
function part(depth) {
  if (depth === 0) return layer;
  const inner = part(depth - 1);
  return weighted(
    [8, layer],
    [1, fc.array(inner, { maxLength: 3 })],
    [1, record({ when: keyOf(CONDITIONS), ifTrue: inner, ifFalse: oneIn(2, inner) })],
  );
}

const headers = record(
  Object.fromEntries(
    Object.entries(HEADERS).map(([name, values]) => {
      const isCommon = ['accept-encoding', 'authorization', 'idempotency-key'].includes(name);
      return [name, oneIn(isCommon ? 2 : 6, fc.constantFrom(...values))];
    }),
  ),
);

const request = record({
  method: weighted(
    [4, fc.constantFrom('GET', 'POST')],
    [2, fc.constantFrom('PUT', 'HEAD', 'PATCH', 'DELETE', 'OPTIONS')],
  ),
  url: weighted(
    [4, fc.constantFrom('/orders', '/orders/7?callback=show', '/files/a', '/large.txt')],
    [1, fc.constantFrom('/', '/a//b/../c/', '/%ff?%ff&callback=(', '/.status', '/readyz', '/robots.txt')],
  ),
  headers,
  body: weighted([1, fc.constant(undefined)], [3, keyOf(BODIES)]),
  isChunked: oneIn(2, fc.constant(true)),
  expectsContinue: oneIn(4, fc.constant(true)),
  upgrade: oneIn(10, keyOf(UPGRADES)),
  action: weighted([12, keyOf(ACTIONS)], [1, fc.constant('websocket')]),
  commit: weighted([1, fc.constant('works')], [1, keyOf(COMMITS)]),
}).map((plan) => {
  const isRead = plan.method === 'GET' || plan.method === 'HEAD';
  // Left to chance, a handshake would hardly ever meet a handler that accepts it.
  if (plan.action === 'websocket' && isRead) return { ...plan, body: undefined, upgrade: 'websocket' };
  return isRead && !plan.expectsContinue ? { ...plan, body: undefined } : plan;
});

/** Node 24 drops what comes in one read with the end of a declined offer, and an early answer would cause that. */
const withUploadOffersLast = (plans) =>
  plans.map((plan) => (plan.body && plan !== plans.at(-1) ? { ...plan, upgrade: undefined } : plan));

const connection = record({
  version: fc.constantFrom('http1', 'http2'),
  isPipelined: fc.boolean(),
  requests: fc.array(request, { minLength: 1, maxLength: 4 }).map(withUploadOffersLast),
  leaves: oneIn(
    3,
    record({
      at: fc.constantFrom('upload', 'sent', 'head', 1, 10, 25),
      by: fc.constantFrom('closing', 'resetting', 'ending'),
    }),
  ),
});

/** A stack, a handler, and what some clients do to them at the same time. It prints as plain data. */
export const cases = fc.noBias(
  record({
    stack: fc.array(part(2), { maxLength: 8 }),
    handler: weighted([1, fc.constant('plain')], [2, keyOf(handlerMakers)]),
    innerStack: fc.array(part(1), { maxLength: 2 }),
    connections: fc.array(connection, { minLength: 1, maxLength: 4 }),
  }).map(withoutGaps),
);
