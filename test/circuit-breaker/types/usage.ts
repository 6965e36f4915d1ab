import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, type HttpRequest, inject, text, withValue } from '@plyware/core';

const inline = chainHandlers(
  withValue('tenant', 'a'),
  circuitBreaker(),
  circuitBreaker({ key: ({ host }) => host }),
);
inject(inline((request) => text(request.context.tenant)));

const byTenant = circuitBreaker({ key: ({ context }: HttpRequest<{ tenant: string }>) => context.tenant });
inject(chainHandlers(withValue('tenant', 'a'), byTenant)(() => text(byTenant.snapshot().state)));
// @ts-expect-error: nothing provides the tenant
inject(chainHandlers(byTenant)(() => text('')));
// @ts-expect-error: a key cannot be awaited
circuitBreaker({ key: async () => 'a' });
