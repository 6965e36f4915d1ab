import { type DebugLogger, debuglog } from 'node:util';
import { MASK, redactUrl, secretNames } from '../http/secrets.js';
import type { HttpHeaders } from '../message/headers.js';
import type { HttpRequest } from '../message/request.js';
import { escapeControls } from '../support/text.js';

/** Enabled by `NODE_DEBUG=plyware`. */
export const debug: DebugLogger = debuglog('plyware');

const NAMES = secretNames([]);
let count = 0;

/** Prints a request's head now and its response's when that ends, under one number. Bodies are left out. */
export function printTraffic(request: HttpRequest): void {
  const number = ++count;
  const target = redactUrl(request.url, NAMES.parameter);
  print(`#${number} > ${request.method} ${target}`, request.headers);
  request.onFinish(({ status, bytes, totalMs, aborted, response }) =>
    print(
      `#${number} < ${status}, ${bytes} bytes in ${totalMs.toFixed(1)} ms${aborted ? ', aborted' : ''}`,
      response?.headers ?? [],
    ),
  );
}

function print(firstLine: string, headers: HttpHeaders | never[]): void {
  const lines = [...headers].map(
    ([name, value]) => `${name}: ${NAMES.header(name) ? MASK : redactUrl(value, NAMES.parameter)}`,
  );
  debug('%s', [firstLine, ...lines].map(escapeControls).join('\n  '));
}
