import { Readable } from 'node:stream';
import { type HttpResponse, type ResponseChanges, stream } from '@plyware/core';
import type { StoredFile } from '../sources/source.js';
import type { FileHeaders } from './send.js';

/**
 * Conditions and ranges apply only to a success (RFC 9110 §13.2.1), but a caller may give the response an error's
 * status afterwards: `(await file(request, '404.html')).with({ status: 404 })`. That copy gets the whole file.
 */
export function usableAsErrorPage(
  response: HttpResponse,
  stored: StoredFile,
  headers: FileHeaders,
): HttpResponse {
  if (response.status === 200) return response;
  const copy = (changes: ResponseChanges): HttpResponse => {
    if (changes.status === undefined) return usableAsErrorPage(response.with(changes), stored, headers);
    const isPage = changes.status >= 400 && changes.body === undefined;
    return (isPage ? stream(wholeOf(stored), { headers }) : response).with(changes);
  };
  return Object.freeze(Object.create(response, { with: { value: copy }, size: { value: response.size } }));
}

async function* wholeOf(stored: StoredFile): AsyncGenerator<Uint8Array> {
  const file = await stored.open();
  if (!file) throw new Error('A file was removed while it was being sent.');
  try {
    const body = await file.read([{ start: 0, end: file.size - 1 }]);
    yield* body instanceof Readable ? body : [body];
  } finally {
    await file.release();
  }
}
