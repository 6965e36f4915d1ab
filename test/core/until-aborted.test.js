import { Exchange, untilAborted } from '@plyware/core/kit';
import test from 'ava';
import { deferred } from '../support/async.js';

test('a wait ends with the work, or with the abort if that comes first', async (t) => {
  const { scope } = new Exchange();
  t.is(await untilAborted(Promise.resolve(1), scope), 1);
  const work = deferred();
  const waiting = untilAborted(work.promise, scope);
  scope.abort(new Error('gone'));
  work.reject(new Error('late'));
  await t.throwsAsync(waiting, { message: 'gone' });
});
