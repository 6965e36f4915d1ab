import { body, query } from '@plyware/body';
import { inject, text } from '@plyware/core';
import test from 'ava';

for (const layer of [body, query]) {
  test(`${layer.name}() lets nothing through when a schema returns no result object`, async (t) => {
    for (const result of [false, true, 'Too short.', Promise.resolve(false)]) {
      const errors = [];
      const schema = { '~standard': { version: 1, validate: () => result } };
      const handler = layer({ schema })(() => text('stored'));
      t.is((await inject(handler, { report: (error) => errors.push(error) })).status, 500);
      t.regex(errors[0].message, /"schema" returned .* \{ value \} or \{ issues \}/);
    }
  });
}
