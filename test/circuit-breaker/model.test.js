import assert from 'node:assert/strict';
import { abortReason } from '@plyware/core/kit';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { rig } from './rig.js';

const KEYS = ['/a', '/b'];

/** The README's rules for one circuit, told the slow way: every result is kept, and all else is worked out. */
class Model {
  state = 'closed';
  stay = 0;
  since = 0;
  isHeld = false;
  results = [];
  changes = [];
  calls = [];

  constructor(options, clock) {
    Object.assign(this, { options, clock });
  }

  enter(state, isHeld = false) {
    if (state !== this.state) this.changes.push(`${this.state} to ${state}`);
    Object.assign(this, { state, isHeld, stay: this.stay + 1, since: this.clock.now(), results: [] });
  }

  get waitMs() {
    if (this.isHeld) return this.options.recoveryMs;
    return this.state === 'open' ? this.since + this.options.recoveryMs - this.clock.now() : 0;
  }

  get trialsInFlight() {
    const { recoveryMs, trialTimeoutMs = recoveryMs } = this.options;
    const holdsSlot = ({ stay, at, isOver }) =>
      stay === this.stay && !isOver && this.clock.now() - at < trialTimeoutMs;
    return this.state === 'half-open' ? this.calls.filter(holdsSlot).length : 0;
  }

  get run() {
    return this.results.length - 1 - this.results.findLastIndex(({ failed }) => !failed);
  }

  look() {
    if (this.state === 'open' && this.waitMs <= 0) this.enter('half-open');
    return {
      state: this.state,
      held: this.isHeld,
      consecutiveFailures: this.run,
      trialsInFlight: this.trialsInFlight,
      recoversInMs: this.state === 'open' && !this.isHeld ? this.waitMs : null,
    };
  }

  admit() {
    const { state, trialsInFlight } = this.look();
    if (state === 'open' || trialsInFlight >= this.options.trials) return undefined;
    this.calls.push({ stay: this.stay, at: this.clock.now(), isOver: false });
    return this.calls.at(-1);
  }

  end(call, failed) {
    const counts = !call.isOver && call.stay === this.stay;
    call.isOver = true;
    if (!counts) return;
    this.results.push({ failed, at: this.clock.now() });
    if (failed && (this.state === 'half-open' || this.isTooBad())) this.enter('open');
    else if (this.state === 'half-open' && this.results.length >= this.options.successThreshold) {
      this.enter('closed');
    }
  }

  isTooBad() {
    const { failureRate: rate, failureThreshold = rate ? Number.POSITIVE_INFINITY : 5 } = this.options;
    if (this.run >= failureThreshold) return true;
    if (!rate) return false;
    const tenth = (time) => Math.floor(time / (rate.windowMs / 10));
    const recent = this.results.filter(({ at }) => tenth(this.clock.now()) - tenth(at) < 10);
    const failures = recent.filter(({ failed }) => failed);
    return recent.length >= rate.minRequests && failures.length / recent.length >= rate.threshold;
  }
}

const small = fc.integer({ min: 1, max: 3 });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const settings = fc.record({
  failureThreshold: optional(small),
  failureRate: optional(
    fc.record({
      threshold: fc.constantFrom(0.25, 0.5, 1),
      windowMs: fc.constantFrom(1_000, 5_000),
      minRequests: fc.integer({ min: 1, max: 5 }),
    }),
  ),
  recoveryMs: fc.constantFrom(500, 2_000),
  trialTimeoutMs: optional(fc.constantFrom(250, 3_000)),
  trials: small,
  successThreshold: small,
});

const weights = { begin: 12, end: 10, wait: 6, leave: 1, shutdown: 1, look: 3, open: 1, reset: 1 };
const step = fc.record({
  action: fc.oneof(
    ...Object.entries(weights).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })),
  ),
  key: fc.constantFrom(KEYS[0], KEYS[0], KEYS[0], KEYS[1]),
  pick: fc.nat(20),
  status: fc.constantFrom(200, 404, 500, 504),
  ms: fc.constantFrom(1, 249, 250, 500, 1_000, 2_000),
});

/** Plays the steps on the breaker and on the model, and compares all that can be seen. */
async function play(options, steps, met) {
  const real = rig({ ...options, key: ({ path }) => path });
  const models = Object.fromEntries(KEYS.map((key) => [key, new Model(options, real.clock)]));
  const running = [];
  for (const key of KEYS) real.breaker.reset(key);

  function abandon(entry, how) {
    if (!entry) return;
    how(entry.attempt);
    entry.call.isOver = true;
  }

  const actions = {
    async begin({ key }) {
      const model = models[key];
      const [attempt, call] = [real.begin(key), model.admit()];
      assert.equal(attempt.isAdmitted, call !== undefined);
      met.add(`${call ? 'admitted' : 'refused'} while ${model.state}`);
      if (call) return running.push({ attempt, call, model });
      const { status, headers } = await attempt.answer;
      assert.deepEqual(
        [status, +headers.get('retry-after')],
        [503, Math.max(1, Math.ceil(model.waitMs / 1_000))],
      );
    },
    async end({ pick, status }) {
      if (running.length === 0) return;
      const [{ attempt, call, model }] = running.splice(pick % running.length, 1);
      if (call.stay !== model.stay) met.add(`stale while ${model.state}`);
      assert.equal((await attempt.end(status)).status, status);
      model.end(call, status >= 500);
    },
    wait: ({ ms }) => real.clock.advance(ms),
    leave: ({ pick }) => abandon(running[pick % running.length], (attempt) => attempt.leave()),
    shutdown: ({ pick }) =>
      abandon(running[pick % running.length], ({ request }) => request.scope.abort(abortReason.shutdown())),
    open({ key }) {
      real.breaker.open(key);
      models[key].enter('open', true);
    },
    reset({ key }) {
      real.breaker.reset(key);
      models[key].enter('closed');
    },
    look() {
      assert.deepEqual(
        real.breaker.snapshot().circuits,
        KEYS.map((key) => ({ key, ...models[key].look() })),
      );
    },
  };

  for (const next of [...steps, { action: 'look' }]) await actions[next.action](next);
  for (const key of KEYS) {
    const changes = real.changes
      .filter((change) => change.key === key)
      .map(({ from, to }) => `${from} to ${to}`);
    assert.deepEqual(changes, models[key].changes);
    for (const change of changes) met.add(change);
  }
}

test('the breaker agrees with its model on any order of requests, results, time and controls', async (t) => {
  const met = new Set();
  const steps = fc.array(step, { maxLength: 120, size: 'max' });
  await holds(
    t,
    fc.asyncProperty(settings, steps, (options, list) => play(options, list, met)),
    500,
  );

  // The runs must have reached every corner, or their agreement says little.
  t.deepEqual([...met].sort(), [
    'admitted while closed',
    'admitted while half-open',
    'closed to open',
    'half-open to closed',
    'half-open to open',
    'open to closed',
    'open to half-open',
    'refused while half-open',
    'refused while open',
    'stale while closed',
    'stale while half-open',
    'stale while open',
  ]);
});
