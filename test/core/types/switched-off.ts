import { chainHandlers, type Handler, inject, type Middleware, text, withValue } from '@plyware/core';

declare const isOn: boolean;
declare const needsUser: Middleware<object, { user: string }>;

const stack = chainHandlers(
  false,
  withValue('a', 1),
  isOn && withValue('b', 'x'),
  isOn ? withValue('c', 2) : undefined,
);
export const app: Handler = stack(({ context }) => {
  const a: number = context.a;
  // @ts-expect-error The layer may be off.
  const b: string = context.b;
  return text(`${a} ${b} ${context.c?.toFixed()}`);
});

// @ts-expect-error The layer may be on, and nothing adds the user.
inject(chainHandlers(isOn && needsUser)(app));

declare const profile: Handler<{ user: string }>;
inject(profile, { context: { user: 'ann' } });
// @ts-expect-error The context lacks the user.
inject(profile, { context: { name: 'ann' } });
// @ts-expect-error So does no context at all.
inject(profile);
