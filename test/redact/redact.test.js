import { createRedactor } from '@plyware/redact';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

const redactor = createRedactor();
const FORM = 'application/x-www-form-urlencoded';

/** In each sample, "§" stands for the secret. */
function masks(t, redact, samples) {
  for (const sample of samples)
    t.is(redact(sample.replaceAll('§', 'hunter22')), sample.replaceAll('§', 'REDACTED'));
}

test('a URL loses its credentials and nothing else', (t) => {
  masks(t, redactor.url, [
    '/a?page=2&q=a+b%20c&author=x&tokens=3&token=&flag',
    '/users/@ada?mail=a@b.example',
    '/a?access_token=§&page=2&API-KEY=§',
    '/a?access%5Ftoken=§&user[pin]=§&bad%=1',
    '/callback?code=§&state=s',
    '/a?X-Amz-Credential=§&X-Amz-Signature=§&X-Amz-Expires=60',
    'https://app.example/#id_token=§&type=x',
    '/shop;jsessionid=§/cart?x=1;password=§',
    'https://§@api.example/a',
    '/login?next=https://app.example/reset?token=§',
    '/login?next=%2Freset%3Ftoken%3D§&x=1',
  ]);
  t.is(redactor.url('postgres://ada:p@ss@db/shop'), 'postgres://REDACTED@db/shop');
  t.is(redactor.url('/?password=a;b=c#d'), '/?password=REDACTED');
});

test('secret headers are masked, and others are searched', (t) => {
  for (const [name, sample] of [
    ['authorization', 'Bearer §'],
    ['Proxy-Authorization', '§'],
    ['cookie', '§'],
    ['set-cookie', '§'],
    ['x-api-key', '§'],
    ['ocp-apim-subscription-key', '§'],
    ['x-csrf-token', '§'],
    ['referer', 'https://app.example/?token=§'],
    ['link', '</next?page=2&key=§>; rel="next"'],
    ['idempotency-key', 'k-1'],
    ['access-control-allow-credentials', 'true'],
    ['www-authenticate', 'Basic realm="shop", charset="UTF-8"'],
  ]) {
    masks(t, (value) => redactor.header(name, value), [sample]);
  }
});

test('text keeps its layout and loses its secrets', (t) => {
  masks(t, redactor.text, [
    '{ "name": "ada",\n  "password" : "§", "code": "not_found", "key": 1.50, "max_tokens": 9 }',
    '{"pass\\u0077ord":"§","say":"password","next":"https://a.example/?token=§"}',
    '{"hint":"Use <token> here","b":1}',
    '{"inner":"{\\"token\\":\\"§\\"}"}',
    'data: a " stray\n\ndata: {"token":"§"}\n\n',
    '<login><user>ada</user><wsse:Password type="x">§</wsse:Password></login>',
    '<db user="ada" password="§"/>',
    'connect to postgres://§@db/shop failed with password=§ set',
    'no answer from http://db:5432.',
    'sent Bearer § for Basic authentication',
  ]);
  t.is(
    redactor.text('{"secret":{"a":["}",1]},"pin":1234,"token":"a\\"b","n":1}'),
    '{"secret":"REDACTED","pin":"REDACTED","token":"REDACTED","n":1}',
  );
});

test('forms and multipart bodies are read by their type', (t) => {
  masks(t, (body) => redactor.body(body, FORM), ['user=ada&password=§&n=1', '{"password":"§","a":"b=c"}']);
  const part = (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
  masks(t, (body) => redactor.body(body, 'multipart/form-data; boundary=b'), [
    `${part('user', 'ada')}${part('password', '§')}${part('meta', '{"token":"§"}')}--b--\r\n`,
  ]);
});

test('a secret stays hidden wherever its text is cut', (t) => {
  for (const [body, type] of [
    ['{"a":[1,{"password":"ZZ ZZ"}],"secret":{"x":["ZZ"]},"u":"/?token=ZZ","j":"{\\"pin\\":\\"ZZ\\"}"}'],
    ['{"db":"postgres://ada:ZZ@db:5432/shop"}'],
    ['a=1&password=ZZ+ZZ&b=2', FORM],
    ['<a><token>ZZ</token><secret><![CDATA[ZZ<"ZZ]]></secret></a>'],
    ['--b\r\nContent-Disposition: form-data; name=pin\r\n\r\nZZ\r\n--b--', 'multipart/form-data; boundary=b'],
  ]) {
    for (let end = 0; end <= body.length; end++)
      t.notRegex(redactor.body(body.slice(0, end), type ?? null), /Z/);
  }
});

test('fields are copied into plain data with no secrets', (t) => {
  const loop = { list: [1n, new Date(0), Buffer.from('abc'), new Error('token=abc')] };
  loop.self = loop;
  const broken = {
    get value() {
      throw new Error('no');
    },
  };
  t.deepEqual(redactor.fields({ loop, broken, db: { Password: 1, url: 'redis://:abc@cache' } }), {
    loop: {
      list: ['1', '1970-01-01T00:00:00.000Z', '[3 bytes]', 'Error: token=REDACTED'],
      self: '[circular]',
    },
    broken: '[unreadable]',
    db: { Password: 'REDACTED', url: 'redis://REDACTED@cache' },
  });
});

test('a huge field is cut, and its neighbours stay', (t) => {
  const { rows, id } = redactor.fields({ rows: Array(100_000).fill(1), id: 'r-1' });
  t.deepEqual([rows.length, id], [1000, 'r-1']);
});

test('more names can be added, in any spelling', (t) => {
  const custom = createRedactor({ names: ['tax-id'] });
  t.is(custom.text('{"taxId":"1"} TAX_ID=2'), '{"taxId":"REDACTED"} TAX_ID=REDACTED');
  t.is(custom.header('Tax-Id', '1'), 'REDACTED');
});

const PIECES = [
  ...'"\\{}[]:,=&?#;@%<>/ \n\'é',
  '\ud83d',
  '://',
  '%3D',
  '%25',
  'token',
  'Bearer ',
  '--b',
  '<![CDATA[',
];
const everyWay = (input) => [
  redactor.url(input),
  redactor.text(input),
  redactor.header(input, input),
  redactor.body(input, FORM),
  redactor.body(input, 'multipart/form-data; boundary=b'),
];

test('no text makes the redactor throw', async (t) => {
  const input = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40, size: 'max' });
  await holds(
    t,
    fc.property(input, (text) => everyWay(text).every((result) => typeof result === 'string')),
    3000,
  );
});

test('JSON stays JSON, and a secret beside any value is masked', async (t) => {
  const tricky = fc.string({ unit: fc.constantFrom(...PIECES, '<token>', '</token>'), maxLength: 12 });
  const value = fc.oneof(fc.jsonValue(), tricky);
  await holds(
    t,
    fc.property(value, value, value, (before, password, after) => {
      return JSON.parse(redactor.text(JSON.stringify({ before, password, after }))).password === 'REDACTED';
    }),
    3000,
  );
});

test('long runs of awkward text are searched to the end', (t) => {
  const units = [
    ...PIECES,
    'a',
    '1',
    'token1',
    '<token>',
    '<a ',
    '"token":',
    'token=',
    'a=',
    '"a" ',
    '://a:',
    'a.',
    '?%=',
    '\r\n',
  ];
  for (const unit of units) {
    for (const tail of ['', '="x"@%3D']) t.is(everyWay(''.padEnd(50_000, unit) + tail).length, 5, unit);
  }
});
