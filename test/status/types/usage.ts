import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, inject, type Middleware, text, withValue } from '@plyware/core';
import { status } from '@plyware/status';

const breaker = circuitBreaker();
const stats = status({ include: () => ({ breaker: breaker.snapshot() }) });
export const seen: [number, string] = [stats.snapshot().p99Ms, stats.snapshot().breaker.state];
// @ts-expect-error: nothing of that name is included
stats.snapshot().pool;

const guarded = chainHandlers(status(), status({ guard: basicAuth({ realm: 'ops', users: { ops: 'pw' } }) }));
inject(guarded(() => text('')));
// @ts-expect-error: what the guard adds does not reach the handler
guarded(({ context }) => text(String(context.user)));

inject(chainHandlers(status({ guard: (next) => (request) => next(request) }))(() => text('')));

declare const adminsOnly: Middleware<object, { role: string }>;
inject(chainHandlers(withValue('role', 'admin'), status({ guard: adminsOnly }))(() => text('')));
// @ts-expect-error: nothing provides the role
inject(chainHandlers(status({ guard: adminsOnly }))(() => text('')));
