// The same requests to an app with Express's parsers or multer, and to one that follows docs/frameworks.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { body, decompress, uploads } from '@plyware/body';
import { chainHandlers } from '@plyware/core';
import { contextOf, toConnect } from '@plyware/node';
import test from 'ava';
import express from 'express';
import multer from 'multer';
import { startApp } from './apps.js';

const [JSON_TYPE, FORM] = ['application/json', 'application/x-www-form-urlencoded'];

/** Gives a function that posts to both apps, and requires one answer of them. */
async function comparing(t, theirs, ours, filesOf = {}) {
  const { url } = await startApp(t, express, (app) => {
    for (const [name, parser] of Object.entries({ theirs, ours: toConnect(ours, { forwardErrors: true }) }))
      app.post(`/${name}`, parser, (req, res) => res.json({ body: req.body, files: filesOf[name]?.(req) }));
    app.use((error, _req, res, _next) => res.status(error.status).json({}));
  });
  async function answer(name, body, headers) {
    const response = await fetch(new URL(`/${name}`, url), { method: 'POST', body, headers });
    return [response.status, await response.json()];
  }
  return async (...sent) => t.deepEqual(await answer('ours', ...sent), await answer('theirs', ...sent));
}

test('JSON is read and refused as by express.json()', async (t) => {
  const ours = chainHandlers(decompress(), body({ formats: ['json'], strict: true, maxBytes: 100 }));
  const same = await comparing(t, express.json({ limit: 100 }), ours);
  for (const sent of ['{"name":"Zoë"}', '\ufeff[1]', '7', '{"a":', JSON.stringify(['x'.repeat(100)])])
    await same(sent, { 'content-type': JSON_TYPE });
  await same(gzipSync('{"a":1}'), { 'content-type': JSON_TYPE, 'content-encoding': 'gzip' });
  await same(Buffer.from('["é"]', 'utf16le'), { 'content-type': `${JSON_TYPE}; charset=utf-16le` });
  await same();
});

test('forms are read and refused as by express.urlencoded()', async (t) => {
  const theirs = express.urlencoded({ extended: true, parameterLimit: 5 });
  const same = await comparing(t, theirs, body({ formats: ['form'], nested: true, maxFields: 5 }));
  for (const sent of [
    'user%5Bname%5D=Ann+Lee&user%5Btags%5D%5B%5D=a&user%5Btags%5D%5B%5D=b',
    'rows[0][id]=1&rows[1][id]=2&rows[1][note]=',
    'a=1&a=2&flag&b.c=100%',
    'a=1&'.repeat(9),
  ])
    await same(sent, { 'content-type': FORM });
  await same('name=Jos%E9', { 'content-type': `${FORM}; charset=iso-8859-1` });
});

test('text and bytes are read as by express.text() and express.raw()', async (t) => {
  const same = await comparing(t, [express.text(), express.raw()], body({ formats: ['text', 'bytes'] }));
  await same('Zoë', { 'content-type': 'text/plain' });
  await same(Buffer.from('Zoë', 'latin1'), { 'content-type': 'text/plain; charset=iso-8859-1' });
  await same(Buffer.from([0, 255]), { 'content-type': 'application/octet-stream' });
});

test('uploads() gives the files that multer gives, and its fields in req.body', async (t) => {
  const dir = mkdtempSync(join(tmpdir(), 'parsers-'));
  t.teardown(() => rmSync(dir, { recursive: true }));
  const same = await comparing(t, multer({ dest: dir }).any(), uploads({ dir, nested: true }), {
    theirs: ({ files }) => files.map((file) => [file.fieldname, file.originalname, file.mimetype, file.size]),
    ours: (req) => contextOf(req).files.map((file) => [file.name, file.filename, file.type, file.size]),
  });
  const form = new FormData();
  form.append('album[title]', 'Köln');
  form.append('photos', new Blob(['one'], { type: 'image/png' }), 'a.png');
  form.append('photos', new Blob([]), 'empty.bin');
  form.append('tags[]', 'trip');
  await same(form);
});
