import test from 'ava';
import { compile } from '../support/compiler.js';

test('context.timer is typed, and measure keeps the type of its work', async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
