import { empty, inject } from '@plyware/core';
import { pause, withDeadline } from '@plyware/core/kit';
import test from 'ava';
import { deferred, fakeClock } from '../support/async.js';

const overdue = () => new Error('Too late.');

test('work that settles in time keeps its result, and leaves no timer', async (t) => {
  const clock = fakeClock();
  t.is(await withDeadline(Promise.resolve(7), 10, clock, overdue), 7);
  await t.throwsAsync(withDeadline(Promise.reject(new Error('Own.')), 10, clock, overdue), {
    message: 'Own.',
  });
  t.is(clock.pending, 0);
});

test('work that misses its deadline is given up, and may still fail unheard', async (t) => {
  const [clock, work] = [fakeClock(), deferred()];
  const waiting = withDeadline(work.promise, 10, clock, overdue);
  clock.advance(10);
  await t.throwsAsync(waiting, { message: 'Too late.' });
  work.reject(new Error('Own.'));
});

test('a pause ends with its time or with its scope, and leaves no timer', async (t) => {
  const clock = fakeClock();
  let scope;
  await inject((request) => {
    scope = request.scope.fork();
    return empty();
  });
  const [short, long] = [pause(10, clock, scope), pause(20, clock, scope)];
  clock.advance(10);
  await short;
  scope.abort(new Error('Gone.'));
  await t.throwsAsync(long, { message: 'Gone.' });
  t.is(clock.pending, 0);
});
