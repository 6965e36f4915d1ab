import { chainHandlers, empty, inject } from '@plyware/core';
import { cookies, session } from '@plyware/session';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';

for (const [name, layer] of Object.entries({ session, cookies })) {
  test(`a change to ${name} by a handler that has timed out is refused, and is not reported as a fault`, async (t) => {
    const clock = fakeClock();
    const gate = deferred();
    const failure = deferred();
    const reports = [];
    const stack = chainHandlers(layer(), timeout({ ms: 10, clock }));
    const answer = inject(
      stack(async ({ context }) => {
        await gate.promise;
        try {
          context[name].set('a', '1');
        } catch (error) {
          setImmediate(() => failure.resolve(error));
          throw error;
        }
        return empty();
      }),
      { report: (error) => reports.push(error) },
    );
    await eventually(() => clock.pending === 1);
    clock.advance(10);
    const { status } = await answer;
    gate.resolve();
    t.regex((await failure.promise).message, /the response has left/);
    t.deepEqual([status, reports], [504, []]);
  });
}
