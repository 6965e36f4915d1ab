import { chainHandlers, inject, json } from '@plyware/core';
import { timer } from '@plyware/timer';

declare const builder: PromiseLike<string[]> & { limit(count: number): void };

inject(
  chainHandlers(timer())(async ({ context }) => {
    const now: number = context.timer.measure('sum', () => 1 + 1);
    const later: Promise<string[]> = context.timer.measure('db', () => builder);
    // @ts-expect-error: the builder has run, and only its result is left
    context.timer.measure('db', () => builder).limit(1);
    // @ts-expect-error: the work must be a function
    context.timer.measure('db', later);
    return json([now, await later, context.timer.elapsedMs]);
  }),
);
// @ts-expect-error: there is no timer without its layer
inject(chainHandlers()(({ context }) => json(context.timer)));
