import test from 'ava';
import { compile } from '../support/compiler.js';

test('a limit may read the context, which the stack must then provide', async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
