import { inject, json } from '@plyware/core';

export const FORM = 'application/x-www-form-urlencoded';

export const echoBody = (request) => json({ body: request.context.body });
export const echoText = async (request) => json(await request.text());

/** Posts a body of a type, and gives the status with the JSON of the answer. */
export async function post(handler, type, body, headers = {}) {
  const response = await inject(handler, {
    method: 'POST',
    body,
    headers: { 'content-type': type, ...headers },
  });
  return { status: response.status, headers: response.headers, data: await response.json() };
}

export async function* inChunks(bytes, length) {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

export const MULTIPART = 'multipart/form-data; boundary=edge';

/** A multipart body from `[what follows "form-data; ", content]` pairs. */
export function multipartOf(...parts) {
  const pieces = parts.flatMap(([head, content]) => [
    `--edge\r\nContent-Disposition: form-data; ${head}\r\n\r\n`,
    content,
    '\r\n',
  ]);
  return Buffer.concat([...pieces, '--edge--\r\n'].map((piece) => Buffer.from(piece)));
}
