import { json, problem } from '@plyware/core';
import { isResponse } from '@plyware/core/kit';
import test from 'ava';

test('isResponse tells a response from what only looks like one', (t) => {
  t.true([json(1), problem(403)].every(isResponse));
  t.false([{ ...json(1) }, new Response(), null, undefined, 'ok'].some(isResponse));
});
