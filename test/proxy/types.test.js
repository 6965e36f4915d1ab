import test from 'ava';
import { compile } from '../support/compiler.js';

test('proxy and upgrade see the context of their stack, and keep its needs', async (t) => {
  t.is(await compile([new URL('types/context.ts', import.meta.url)]), '');
});
