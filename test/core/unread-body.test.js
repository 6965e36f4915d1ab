// A file of its own, as a process is warned only once.
import { once } from 'node:events';
import { inject, json } from '@plyware/core';
import test from 'ava';

test('request.body.name is warned of when the handler then fails on it', async (t) => {
  const warned = once(process, 'warning');
  const response = await inject(({ body }) => json(body.name.trim()), {
    method: 'POST',
    body: { name: 'ann' },
    report: () => {},
  });
  await response.text();
  const [warning] = await warned;
  t.regex(warning.message, /await request\.json\(\)/);
});
