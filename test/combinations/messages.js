import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { SignJWT } from 'jose';

export const SECRET = createHash('sha256').update('combinations').digest('base64');

/** More than a socket's buffer, and than the slices in which a body in memory is sent. */
export const LARGE = Buffer.from(Array.from({ length: 45_000 }, (_, line) => `${line * 7919}\n`).join(''));
export const SMALL = LARGE.subarray(0, 3000);

const token = await new SignJWT({ sub: 'ann' })
  .setProtectedHeader({ alg: 'HS256' })
  .setExpirationTime('7d')
  .sign(Buffer.from(SECRET));

const JSON_TYPE = { 'content-type': 'application/json' };
const ZIPPED = { ...JSON_TYPE, 'content-encoding': 'gzip' };
const largeJson = Buffer.from(JSON.stringify({ lines: LARGE.toString() }));
const FORM = { 'content-type': 'multipart/form-data; boundary=edge' };
const filePart = `--edge\r\ncontent-disposition: form-data; name="a"; filename="a.txt"\r\n\r\n${LARGE}`;

/** `decoded` is what a handler gets behind `decompress`. */
export const BODIES = {
  json: { headers: JSON_TYPE, bytes: Buffer.from('{"item":"tea"}') },
  empty: { headers: JSON_TYPE, bytes: Buffer.alloc(0) },
  badJson: { headers: JSON_TYPE, bytes: Buffer.from('{"item":') },
  largeJson: { headers: JSON_TYPE, bytes: largeJson },
  overLimit: { headers: JSON_TYPE, bytes: Buffer.alloc(1_100_000, ' ') },
  gzip: { headers: ZIPPED, bytes: gzipSync(largeJson), decoded: largeJson },
  cutGzip: { headers: ZIPPED, bytes: gzipSync(largeJson).subarray(0, 20_000) },
  form: { headers: { 'content-type': 'application/x-www-form-urlencoded' }, bytes: Buffer.from('a=1&b=2') },
  multipart: { headers: FORM, bytes: Buffer.from(`${filePart}\r\n--edge--\r\n`) },
  cutMultipart: { headers: FORM, bytes: Buffer.from(filePart) },
};

/** Values that a request's headers may have. */
export const HEADERS = {
  accept: ['application/xml', 'text/html', 'application/msgpack', 'image/png'],
  'accept-encoding': ['gzip', 'br', 'deflate', 'gzip, br', 'identity;q=0'],
  'access-control-request-method': ['PUT'],
  authorization: [`Basic ${btoa('ann:secret')}`, `Bearer ${token}`, 'Bearer wrong'],
  cookie: ['session=unknown; a=b'],
  'idempotency-key': ['one', 'two', 'three'],
  'if-match': ['"other"'],
  'if-none-match': ['*', '"other"'],
  origin: ['https://app.example', 'https://other.example'],
  range: ['bytes=0-99', 'bytes=-300000', 'bytes=0-9,100-199', 'bytes=9999999-'],
  'x-forwarded-for': ['192.0.2.7'],
  'x-forwarded-proto': ['https'],
};

export const UPGRADES = {
  websocket: {
    connection: 'upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': btoa('sixteen letters!'),
  },
  keyless: { connection: 'upgrade', upgrade: 'websocket' },
  h2c: { connection: 'upgrade, http2-settings', upgrade: 'h2c', 'http2-settings': '' },
};

/** The headers of a planned request that are the same in both versions of HTTP. */
export function headersOf({ id, headers, body, isChunked, expectsContinue }) {
  const all = { 'x-id': id, ...headers };
  if (!body) return all;
  if (!isChunked) all['content-length'] = BODIES[body].bytes.length;
  if (expectsContinue) all.expect = '100-continue';
  return { ...all, ...BODIES[body].headers };
}

/** A planned request's body, in two halves. */
export function halvesOf({ body }) {
  const { bytes } = BODIES[body];
  return [bytes.subarray(0, bytes.length >> 1), bytes.subarray(bytes.length >> 1)];
}
