// A process of its own, since it has to watch what node:zlib hands out.
import { once } from 'node:events';
import zlib from 'node:zlib';
import { stream } from '@plyware/core';
import { serve } from '@plyware/node';
import { open } from '../support/server.js';

const compressors = [];
Object.defineProperty(zlib, 'createGzip', {
  value: (options) => compressors[compressors.push(new zlib.Gzip(options)) - 1],
});
const { gzip } = await import('@plyware/compress');

async function* silent() {
  yield 'hello';
  await new Promise(() => {});
}
const handler = gzip()(() => stream(silent(), { headers: { 'content-type': 'text/plain' } }));
const server = await serve(handler, { port: 0 });
const response = await open(server.url, { headers: { 'accept-encoding': 'gzip' } });
await once(response, 'data');
console.log(`open: ${compressors.filter(({ destroyed }) => !destroyed).length}`);
response.destroy();
await once(compressors[0], 'close');
console.log('freed');
await server.close();
