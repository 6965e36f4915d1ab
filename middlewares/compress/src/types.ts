import type { HttpResponse } from '@plyware/core';
import { parseMediaType } from '@plyware/core/kit';
import compressible from 'compressible';
import { remember } from './remember.js';

/** Text formats that `compressible` has no verdict on. */
const ALSO_TEXT = /^application\/(?:x-)?(?:ndjson|jsonl|jsonlines|json-seq|yaml)$/;

const isCompressibleType = remember((header) => {
  const { type } = parseMediaType(header);
  // The type of every unlabelled download, most of which are compressed already. Versions of mime-db disagree on it.
  if (type === 'application/octet-stream') return false;
  return compressible(type) ?? ALSO_TEXT.test(type);
});

/** Whether the response's Content-Type is worth compressing. This is the default `filter`. */
export function isCompressible(response: HttpResponse): boolean {
  const header = response.headers.get('content-type');
  return header !== null && isCompressibleType(header);
}
