import { body, multipart } from '@plyware/body';
import { json } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { z } from 'zod';
import { deferred } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { connect, start } from '../support/server.js';
import { inChunks, MULTIPART, multipartOf, post } from './support.js';

async function listParts({ context }) {
  const list = [];
  for await (const part of context.parts) {
    list.push(
      part.kind === 'field' ? [part.name, part.value] : [part.name, part.filename, `${await part.bytes()}`],
    );
  }
  return json(list);
}

async function listNames({ context }) {
  const names = [];
  for await (const { name } of context.parts) names.push(name);
  return json(names);
}

const read = async (sent, options, type = MULTIPART) =>
  (await post(multipart(options)(listParts), type, sent)).data;
const FILE = 'name="f"; filename="a.txt"';

test('what FormData sends arrives in order, with its names intact', async (t) => {
  const { url } = await start(t, multipart()(listParts));
  const form = new FormData();
  form.append('say "hi"', 'Zoë');
  form.append('cv', new Blob(['text']), 'résumé; 履歴.txt');
  form.append('empty', new Blob([]), 'empty.txt');
  t.deepEqual(await (await fetch(url, { method: 'POST', body: form })).json(), [
    ['say "hi"', 'Zoë'],
    ['cv', 'résumé; 履歴.txt', 'text'],
    ['empty', 'empty.txt', ''],
  ]);
});

test('body() gives the files of a form to the schema as File objects', async (t) => {
  const schema = z.object({ title: z.string(), photo: z.file().mime('image/png') });
  const handler = body({ schema })(async ({ context: { body } }) =>
    json([body.title, await body.photo.text()]),
  );
  const sent = multipartOf(
    ['name=title', 'Cat'],
    ['name=photo; filename=a.png\r\nContent-Type: image/png', 'PNG'],
  );
  t.deepEqual((await post(handler, MULTIPART, sent)).data, ['Cat', 'PNG']);
});

test('a file is read no faster than the handler reads it', async (t) => {
  let sentChunks = 0;
  async function* upload() {
    yield `--edge\r\nContent-Disposition: form-data; ${FILE}\r\n\r\n`;
    for (; sentChunks < 1000; sentChunks++) yield Buffer.alloc(65_536);
  }
  const handler = multipart({ maxBytes: 1e9 })(async ({ context }) => {
    for await (const part of context.parts)
      for await (const chunk of part.body) return json(chunk.length > 0);
  });
  t.true((await post(handler, MULTIPART, upload())).data);
  t.true(sentChunks < 20);
});

test('files that are not read are skipped, and still count against the limit', async (t) => {
  const sent = multipartOf([FILE, 'x'.repeat(300_000)], ['name=b', '1']);
  t.deepEqual((await post(multipart()(listNames), MULTIPART, sent)).data, ['f', 'b']);
  t.is((await post(multipart({ maxFileBytes: 9 })(listNames), MULTIPART, sent)).data.code, 'file_too_large');
});

test('reading a skipped file, or the form a second time, fails instead of giving nothing', async (t) => {
  const handler = multipart()(async (request) => {
    const files = [];
    for await (const part of request.context.parts) files.push(part);
    await t.throwsAsync(files[0].bytes(), { message: /has been skipped/ });
    await t.throwsAsync(listNames(request), { message: /looped over once/ });
    return json(null);
  });
  t.is((await post(handler, MULTIPART, multipartOf([FILE, 'abc']))).status, 200);
});

test('each limit allows its own size, and gives a 413 beyond it', async (t) => {
  const sent = multipartOf(['name=a', '123'], [FILE, '1234']);
  for (const [option, enough, code] of [
    ['maxBytes', sent.length, 'body_too_large'],
    ['maxFieldBytes', 3, 'field_too_large'],
    ['maxFileBytes', 4, 'file_too_large'],
    ['maxFields', 1, 'too_many_fields'],
    ['maxFiles', 1, 'too_many_files'],
  ]) {
    t.is((await read(inChunks(sent, 7), { [option]: enough })).length, 2, option);
    t.like(await read(inChunks(sent, 7), { [option]: enough - 1 }), { status: 413, code });
  }
});

test('file names lose their folders, and an input with no file chosen is left out', async (t) => {
  const heads = [
    'filename="../../x"',
    'filename="C:\\docs\\y"',
    "filename*=UTF-8''%E2%82%AC",
    'filename="a\\"b"',
    'filename=".."',
  ];
  const sent = multipartOf(...heads.map((head) => [`name=f; ${head}`, '1']), ['name=none; filename=""', '']);
  t.deepEqual(
    (await read(sent)).map(([, filename]) => filename),
    ['x', 'y', '€', 'a"b', ''],
  );
});

test('a field is read in its declared charset, or refused', async (t) => {
  const euro = Buffer.of(0x80);
  t.deepEqual(await read(multipartOf(['name=a\r\nContent-Type: text/plain; charset=cp1252', euro])), [
    ['a', '€'],
  ]);
  t.deepEqual((await read(multipartOf(['name=_charset_', 'cp1252'], ['name=a', euro])))[1], ['a', '€']);
  t.regex((await read(multipartOf(['name=a', euro]))).detail, /field "a" is not valid UTF-8/);
});

test('a malformed form is a 400 that names the fault, and no part is dropped in silence', async (t) => {
  const whole = multipartOf([FILE, 'abc']);
  t.regex((await read(whole, {}, 'multipart/form-data')).detail, /no usable boundary/);
  t.is((await read(whole, {}, 'text/plain')).status, 415);
  for (const [sent, fault] of [
    [whole.subarray(0, -8), /closing boundary/],
    [whole.toString().replaceAll('\r', ''), /CRLF/],
    [multipartOf(['filename=a', '1']), /with a name/],
    [multipartOf([`name=${'a'.repeat(20_000)}`, '1']), /too long/],
    [multipartOf(['name=a\r\nContent-Transfer-Encoding: base64', 'MQ==']), /Transfer-Encoding/],
    ['--edge\r\nContent-Disposition: form-data; name=a\r\n--edge--', /no blank line/],
  ]) {
    t.regex((await read(sent)).detail, fault);
  }
});

test('a file whose client leaves fails, and cannot pass for whole', async (t) => {
  const [began, ended] = [deferred(), deferred()];
  const handler = multipart()(async ({ context }) => {
    for await (const part of context.parts) {
      began.resolve();
      ended.resolve(await part.bytes().catch((error) => error));
    }
    return json(null);
  });
  const client = await connect(t, (await start(t, handler)).port);
  client.send(`POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${MULTIPART}\r\nContent-Length: 999\r\n\r\n`);
  client.send(multipartOf([FILE, 'abcdef']).subarray(0, -14));
  await began.promise;
  client.socket.destroy();
  t.is((await ended.promise).code, 'body_incomplete');
});

const soup = (...units) =>
  fc.array(fc.constantFrom(...units), { maxLength: 25, size: 'max' }).map((all) => all.join(''));

test('content that resembles the boundary survives, wherever the chunks are cut', async (t) => {
  const content = soup('\r', '\n', '\r\n', '-', '\r\n--', '\r\n--edg', 'x');
  await holds(
    t,
    fc.asyncProperty(content, content, fc.integer({ min: 1, max: 40 }), async (file, field, length) => {
      const parts = await read(inChunks(multipartOf([FILE, file], ['name=b', field]), length));
      return (
        JSON.stringify(parts) ===
        JSON.stringify([
          ['f', 'a.txt', file],
          ['b', field],
        ])
      );
    }),
  );
});

test('no jumble of multipart syntax causes a 500 or a hang', async (t) => {
  const head = 'Content-Disposition: form-data; name=a';
  const jumble = soup(
    '\r\n--edge',
    '\r\n--edge--',
    '\r\n',
    '\r\n\r\n',
    '-',
    head,
    `\r\n--edge\r\n${head}\r\n\r\n`,
    '; filename="',
    '\\',
    'x',
  );
  const handler = multipart()(listParts);
  await holds(
    t,
    fc.asyncProperty(jumble, fc.integer({ min: 1, max: 200 }), async (text, length) => {
      return (await post(handler, MULTIPART, inChunks(Buffer.from(text), length))).status < 500;
    }),
    500,
  );
});
