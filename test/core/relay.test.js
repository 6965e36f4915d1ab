import { PassThrough, Readable } from 'node:stream';
import { inject, stream, text } from '@plyware/core';
import { bodySourceOf, relayBody, watchBody } from '@plyware/core/kit';
import test from 'ava';

async function* shout(chunks) {
  for await (const chunk of chunks) yield Buffer.from(chunk.toString().toUpperCase());
}
const relayed = (response) =>
  inject(() => response.with({ body: relayBody(response, shout) }), { report() {} }).then((r) => r.text());

test('a relayed body is changed chunk by chunk, past empty chunks', async (t) => {
  t.is(await relayed(stream(Readable.from(['a', '', new Uint8Array([98])]))), 'AB');
});

test('a relayed body fails where the original would have', async (t) => {
  const declaring = (length) => stream(Readable.from(['abc']), { headers: { 'content-length': length } });
  const spent = Readable.from(['abc']);
  await spent.toArray();
  await t.throwsAsync(relayed(declaring(4)), { message: /declared Content-Length 4 but gave 3/ });
  await t.throwsAsync(relayed(declaring(2)), { message: /gave more/ });
  await t.throwsAsync(relayed(stream(Readable.from([{}]))), { message: /text or bytes/ });
  await t.throwsAsync(relayed(stream(spent)), { message: /sent already/ });
});

test('destroying a relay destroys a source that is silent', (t) => {
  const source = new PassThrough();
  const relay = relayBody(stream(source), shout);
  relay.read();
  relay.destroy();
  t.true(source.destroyed);
});

test('a watcher sees a request body whether it is read before or after', async (t) => {
  const seen = { early: [], late: [] };
  await inject(
    async (request) => {
      watchBody(request, (chunk) => seen.early.push(chunk?.toString()));
      const body = await request.text();
      watchBody(request, (chunk) => seen.late.push(chunk?.toString()));
      return text(body);
    },
    { method: 'POST', body: Readable.from(['a', 'b']) },
  );
  t.deepEqual(seen, { early: ['a', 'b', undefined], late: ['ab', undefined] });
});

test('an adapter can tell whether a body is watched or has been replaced', async (t) => {
  const handler = (request) => {
    const source = bodySourceOf(request);
    t.is(bodySourceOf(request.with({ path: '/other' })), source);
    t.not(bodySourceOf(request.with({ body: 'other' })), source);
    t.false(source.isWatched);
    watchBody(request, () => {});
    t.true(source.isWatched);
    return text('');
  };
  t.is((await inject(handler, { method: 'POST', body: new PassThrough() })).status, 200);
});

test('a relayed body that gives something other than bytes says so', async (t) => {
  await t.throwsAsync(relayed(stream(Readable.from(['a', {}, 'b']))), { message: /text or bytes/ });
});
