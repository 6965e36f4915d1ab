import test from 'ava';
import { compile } from '../support/compiler.js';

test("each framework's handlers get a typed context, and unmet needs do not compile", async (t) => {
  t.is(await compile([new URL('types/bridges.ts', import.meta.url)]), '');
});
