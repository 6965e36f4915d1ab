import { readFileSync } from 'node:fs';
import test from 'ava';
import { compile } from '../support/compiler.js';

test('the types accept sound stacks and refuse unsound ones', async (t) => {
  t.is(await compile([new URL('types/contract.ts', import.meta.url)]), '');
});

test("the compiler's message for a usual mistake leads to the fix", async (t) => {
  const file = new URL('types/mistakes.ts', import.meta.url);
  const messages = (await compile([file])).split(/^(?=\S)/m);
  for (const [index, line] of readFileSync(file, 'utf8').split('\n').entries()) {
    const said = messages.filter((message) => message.includes(`mistakes.ts(${index + 1},`)).join('');
    const wanted = line.split('; // says: ')[1];
    t.true(wanted ? said.includes(wanted) : said === '', `${line}\n${said}`);
  }
});

test("the types bring in Node's, which the compiler no longer loads by itself", (t) => {
  const declarations = readFileSync(new URL('../../shared/core/dist/index.d.ts', import.meta.url), 'utf8');
  t.regex(declarations, /^\/\/\/ <reference types="node"/);
});
