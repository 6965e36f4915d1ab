import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, checkOrder, inject, problem, redirect, text, when } from '@plyware/core';
import { commonStack, prodStack } from '@plyware/stacks';
import test from 'ava';
import { fakeClock } from '../support/async.js';
import { compile } from '../support/compiler.js';
import { LAYERS, ORIGIN } from './layers.js';

const hang = () => new Promise(() => {});
const headers = { origin: ORIGIN, authorization: `Basic ${btoa('ada:pw')}` };
const plain = (next) => (request) => next(request);

test('every slot stands where no order rule objects', (t) => {
  const slots = ['health', 'status', 'cors', 'maintenance', 'loadShed', 'rateLimit', 'circuitBreaker'];
  const stack = prodStack(Object.fromEntries(slots.map((name) => [name, LAYERS[name]()])));
  t.deepEqual(checkOrder(LAYERS.realIp(), stack, LAYERS.auth(), LAYERS.transaction()), []);
});

test('cors in its slot covers the 504, and the breaker counts it', async (t) => {
  const clock = fakeClock();
  const slots = { cors: LAYERS.cors(), circuitBreaker: circuitBreaker({ clock }) };
  const handler = prodStack({ accessLog: false, timeout: { clock }, ...slots })(hang);
  const seen = ({ status, headers }) => [status, headers.get('access-control-allow-origin')];
  const answers = Array.from({ length: 50 }, () => inject(handler, { headers }));
  clock.advance(30_000);
  for (const answer of await Promise.all(answers)) t.deepEqual(seen(answer), [504, ORIGIN]);
  t.deepEqual(seen(await inject(handler, { headers })), [503, ORIGIN]);
});

test('a slot refuses options in place of a layer', (t) => {
  t.throws(() => prodStack({ cors: { origins: [ORIGIN] } }), { message: /a layer, as made by cors\(/ });
});

test('the timeout covers a slow login that comes before a breaker', async (t) => {
  const clock = fakeClock();
  const stack = prodStack({ accessLog: false, timeout: { clock } });
  const handler = chainHandlers(stack, basicAuth({ realm: 'shop', verify: hang }), circuitBreaker())(hang);
  const answer = inject(handler, { headers });
  clock.advance(30_000);
  t.is((await answer).status, 504);
});

test('the timeout covers the slow test of a when that comes before a breaker', async (t) => {
  const clock = fakeClock();
  const stack = prodStack({ accessLog: false, timeout: { clock } });
  const forSome = when(async () => hang(), LAYERS.timer());
  const answer = inject(chainHandlers(stack, forSome, circuitBreaker())(hang));
  clock.advance(30_000);
  t.is((await answer).status, 504);
});

test('no layer passes auth, a session, a transaction or a stranger, and the warning names the slot', (t) => {
  const hidden = when(() => true, chainHandlers(plain, LAYERS.timer()));
  for (const barrier of [LAYERS.auth(), LAYERS.session(), LAYERS.transaction(), plain, hidden]) {
    for (const slot of ['cors', 'circuitBreaker']) {
      const { message } = checkOrder(prodStack(), barrier, LAYERS[slot]()).find(
        ({ outer }) => outer === 'timeout',
      );
      t.true(message.includes(`prodStack({ ${slot}: ${slot}(...) })`), message);
    }
  }
});

test('recover stays outside a transaction, which sees the 500 and not its page', async (t) => {
  const stack = commonStack({ recover: { report() {}, pages: { 500: () => redirect('/sorry') } } });
  t.like(checkOrder(stack, LAYERS.transaction(), LAYERS.compress()), [
    { outer: 'recover', inner: 'compress' },
  ]);
  const watch = (next) => async (request) => {
    const response = await next(request);
    t.is(response.status, 500);
    return response;
  };
  t.is((await inject(chainHandlers(stack, watch, LAYERS.compress())(() => problem(500)))).status, 302);
});

test('recover takes the body limit along when it makes way, and so formats its 413', async (t) => {
  const stack = commonStack({ recover: { format: 'message' }, bodyLimit: { maxBytes: 1 } });
  const response = await inject(
    chainHandlers(stack, LAYERS.compress())(() => text('')),
    { method: 'POST', body: 'ab' },
  );
  t.deepEqual([response.status, 'message' in (await response.json())], [413, true]);
});

test('a slot is typed as a layer that needs no context', async (t) => {
  t.is(await compile([new URL('types/slots.ts', import.meta.url)]), '');
});
