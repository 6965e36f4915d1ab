import test from 'ava';
import { startExample } from '../support/process.js';
import { call } from '../support/server.js';

test('hello answers at the address that it prints, logs that, and stops on Ctrl-C', async (t) => {
  const { printed, stop, output } = await startExample(t, 'hello');
  const [, url] = await printed(/curl '(.+)'/);
  t.is((await call(url)).text, 'Hello, Ada!\n');
  t.deepEqual(await stop(), { code: 0, signal: null });
  t.regex(output.stdout, /GET \/\?name=Ada.* 200 /);
  t.is(output.stderr, '');
});
