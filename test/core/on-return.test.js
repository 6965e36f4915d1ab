import { empty, inject } from '@plyware/core';
import { exchangeOf } from '@plyware/core/kit';
import test from 'ava';
import { deferred } from '../support/async.js';

test('a layer hears what the stack returned, even after the client has left', async (t) => {
  const [work, heard] = [deferred(), deferred()];
  const client = new AbortController();
  const handler = (request) => {
    exchangeOf(request).onReturn(heard.resolve);
    client.abort();
    return work.promise;
  };
  t.is((await inject(handler, { signal: client.signal })).status, 499);

  work.resolve(empty({ status: 202 }));
  t.is((await heard.promise).status, 202);
});
