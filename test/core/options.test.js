import { checkOptions, is, resultError } from '@plyware/core/kit';
import test from 'ava';

const rules = { origins: is.required(is.listOf(is.string)), maxAgeMs: is.ms, key: is.secret(is.string) };
const check = (options) => () => checkOptions('cors', options, rules);

test('a bad option names the package, the option, the value and the fix', (t) => {
  t.throws(check({ origins: [], maxAgeMs: '5s' }), {
    message: '@plyware/cors: option "maxAgeMs" is "5s". It must be a number of milliseconds, 0 or more.',
  });
  t.throws(check({}), { message: /"origins" is missing/ });
  t.notThrows(check({ origins: ['a'], maxAgeMs: undefined }));
});

test('a misspelt option gets a suggestion', (t) => {
  t.throws(check({ orgins: [] }), { message: /no option "orgins"\. Did you mean "origins"\?/ });
  t.throws(check({ maxAge: 1 }), { message: /Did you mean "maxAgeMs"\?/ });
  t.throws(check({ zzz: 1 }), { message: /"zzz"\. The options are: origins, maxAgeMs, key\./ });
});

test('a secret stays out of the message', (t) => {
  t.notRegex(t.throws(check({ origins: [], key: 123456 })).message, /123456/);
});

test('anything but one object is refused', (t) => {
  t.throws(check(5000), { message: /one object of options/ });
  t.throws(
    check(() => {}),
    { message: /Call it/ },
  );
});

test('a wrong result from a callback is named, and a rejected promise is not left unhandled', (t) => {
  t.is(
    resultError('cors', 'key', 7, 'a string').message,
    '@plyware/cors: "key" returned 7. It must return a string.',
  );
  t.regex(resultError('cors', 'key', Promise.reject(new Error('no')), 'a string').message, /cannot be async/);
});
