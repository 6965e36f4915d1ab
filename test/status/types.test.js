import test from 'ava';
import { compile } from '../support/compiler.js';

test("a snapshot has the included fields, and a guard's needs become the layer's", async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
