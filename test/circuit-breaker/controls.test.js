import test from 'ava';
import { recovering, rig } from './rig.js';

const byPath = (options) => rig({ key: ({ path }) => path, failureThreshold: 1, ...options });

test('a snapshot is plain data with the state and the counts', async (t) => {
  const { breaker, send, clock } = rig({ failureThreshold: 2 });
  t.like(breaker.snapshot(), { state: 'closed', circuits: [{ key: 'default', state: 'closed' }] });
  await send([200, 500, 500, 200, 200, 200]);
  clock.advance(10_000);
  t.deepEqual(JSON.parse(JSON.stringify(breaker.snapshot())), {
    kind: 'circuitBreaker',
    state: 'open',
    successCount: 1,
    failureCount: 2,
    refusedCount: 3,
    openedCount: 1,
    circuits: [
      {
        key: 'default',
        state: 'open',
        held: false,
        consecutiveFailures: 0,
        trialsInFlight: 0,
        recoversInMs: 20_000,
      },
    ],
  });
});

test('open() holds the circuit until reset(), whatever time passes or a trial says', async (t) => {
  const { breaker, begin, send, clock } = await recovering();
  const trial = begin();
  breaker.open();
  await trial.end(200);
  clock.advance(1_000_000);
  t.is((await begin().answer).headers.get('retry-after'), '1');
  t.like(breaker.snapshot().circuits[0], { state: 'open', held: true, recoversInMs: null });
  breaker.reset();
  t.deepEqual(await send([200]), [200]);
});

test('each key has its own circuit', async (t) => {
  const { breaker, send, changes } = byPath();
  t.deepEqual(await send([500, 200], '/b'), [500, 503]);
  t.deepEqual(await send([200], '/a'), [200]);
  t.deepEqual(changes, [{ key: '/b', from: 'closed', to: 'open' }]);
  t.like(breaker.snapshot(), {
    state: 'open',
    circuits: [
      { key: '/a', state: 'closed' },
      { key: '/b', state: 'open' },
    ],
  });
});

test('open() with no key also holds keys not seen yet, and reset(key) lets one go', async (t) => {
  const { breaker, send, state } = byPath();
  breaker.open();
  t.is(state(), 'open');
  breaker.reset('/a');
  t.deepEqual([await send([200], '/a'), await send([200], '/new')], [[200], [503]]);
  breaker.reset();
  t.deepEqual([await send([200], '/new'), await send([200], '/newer')], [[200], [200]]);
});

test('a flood of keys is bounded, and pushes out neither a held circuit nor a busy one', async (t) => {
  const { breaker, send } = byPath({ maxKeys: 3 });
  breaker.open('/held');
  await send([500], '/busy');
  for (let count = 0; count < 100; count++) {
    await send([200], `/${count}`);
    t.deepEqual(await send([200], '/busy'), [503]);
  }
  t.is(breaker.snapshot().circuits.length, 4);
  t.deepEqual(await send([200], '/held'), [503]);
  breaker.reset();
  t.deepEqual(await send([200], '/held'), [200]);
  t.is(breaker.snapshot().circuits.length, 3);
});

test('a result for a circuit that was dropped announces nothing', async (t) => {
  const { begin, send, changes } = byPath({ maxKeys: 1 });
  const slow = begin('/a');
  await send([200], '/b');
  await slow.end(500);
  t.deepEqual(changes, []);
});

test('an observer may use the controls', async (t) => {
  const { breaker, send, clock } = rig({
    failureThreshold: 1,
    onStateChange: ({ to }) => to === 'half-open' && breaker.snapshot() && breaker.open(),
  });
  await send([500]);
  clock.advance(30_000);
  t.deepEqual(await send([200]), [503]);
  t.true(breaker.snapshot().circuits[0].held);
});

test('a key that can name no circuit is refused', (t) => {
  t.throws(() => rig().breaker.open('db'), { message: /open\(\) was given the key "db". Without the "key"/ });
  t.throws(() => byPath().breaker.open(null), { message: /A key is a string/ });
  t.throws(() => byPath().breaker.reset(7), { message: /A key is a string/ });
});
