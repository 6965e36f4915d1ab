import { chainHandlers, checkOrder, defineMiddleware, inject, text } from '@plyware/core';
import { movable } from '@plyware/core/kit';
import test from 'ava';

const named = (name, rules) =>
  defineMiddleware(
    { name, ...rules },
    (next) => (request) => next(request.with({ path: `${request.path} ${name}` })),
  );
const orderOf = async (...layers) =>
  (await inject(chainHandlers(...layers)(({ path }) => text(path.slice(2))))).text();

const plain = named('plain');
const outer = named('outer', { outside: { soft: 'harm' } });
const inner = named('inner', { inside: { soft: 'harm' } });
const stack = chainHandlers(named('first'), movable(named('soft')));

test('a movable layer stays where it is unless a later one belongs outside it', async (t) => {
  t.is(await orderOf(stack, plain, inner), 'first soft plain inner');
});

test('it goes just past the last such layer, through nested chains', async (t) => {
  t.is(await orderOf(stack, outer, plain, outer, plain), 'first outer plain outer soft plain');
  t.is(
    await orderOf(chainHandlers(plain, stack), chainHandlers(outer, inner)),
    'plain first outer soft inner',
  );
  t.deepEqual(checkOrder(stack, outer, inner), []);
});

test.serial(
  'it never passes a layer that belongs inside it, and that mistake is warned of once',
  async (t) => {
    const { emitWarning } = process;
    const warnings = [];
    process.emitWarning = (message) => warnings.push(message);
    t.teardown(() => Object.assign(process, { emitWarning }));
    t.is(await orderOf(chainHandlers(stack, inner, outer), plain), 'first soft inner outer plain');
    t.deepEqual(warnings, ['Put outer before soft, or harm.']);
  },
);
