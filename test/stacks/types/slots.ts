import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, json, type Middleware } from '@plyware/core';
import { cors } from '@plyware/cors';
import { rateLimit } from '@plyware/rate-limit';
import { prodStack } from '@plyware/stacks';

declare const isOn: boolean;
declare const perUser: Middleware<object, { user: string }>;
const limit = rateLimit({ limit: 1, windowMs: 1000 });

prodStack({
  cors: cors({ origins: ['https://app.example'] }),
  rateLimit: chainHandlers(limit, limit),
  circuitBreaker: isOn && circuitBreaker(),
  maintenance: (next) => (request) => next(request),
})(({ context }) => json(context.requestId.length));

// @ts-expect-error: the factory is not called
prodStack({ cors });
// @ts-expect-error: a slot takes a layer, not its options
prodStack({ cors: { origins: [] } });
// @ts-expect-error: no user is known that far out
prodStack({ rateLimit: perUser });
