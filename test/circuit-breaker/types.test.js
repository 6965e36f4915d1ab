import test from 'ava';
import { compile } from '../support/compiler.js';

test('a key may read the context, and the breaker is a layer like any other', async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
