import { chainHandlers, type HttpRequest, inject, text, withValue } from '@plyware/core';
import { timeout } from '@plyware/timeout';

const inline = chainHandlers(
  withValue('plan', 'free'),
  timeout({ ms: ({ path }) => path !== '/export' && 500 }),
);
inject(inline((request) => text(request.context.plan)));

const byPlan = timeout({
  ms: ({ context }: HttpRequest<{ plan: string }>) => (context.plan === 'paid' ? 900 : 100),
});
inject(chainHandlers(withValue('plan', 'free'), byPlan)(() => text('')));
// @ts-expect-error: nothing provides the plan
inject(chainHandlers(byPlan)(() => text('')));
// @ts-expect-error: an inline function sees no context that nobody named
chainHandlers(timeout({ ms: ({ context }) => context.limit }));
