import test from 'ava';
import { compile } from '../support/compiler.js';

test('the types accept sound stacks and refuse unsound ones', async (t) => {
  t.is(await compile([new URL('types/contract.ts', import.meta.url)]), '');
});
