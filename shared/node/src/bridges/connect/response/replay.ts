import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { HttpResponse } from '@plyware/core';
import { sendsBody, wireHeaders } from '@plyware/core/kit';
import { writeHead } from '../../../messages/outgoing.js';
import { nestedUpgradeError } from '../../boundary.js';

/** Writes a response to a `res` that is itself captured. The exchange goes on, and nothing counts as sent. */
export function replay(method: string, response: HttpResponse, res: ServerResponse): void {
  if (response.takeover) throw nestedUpgradeError('toConnect()');
  const { body } = response;
  writeHead(res, response.status, wireHeaders(method, response));
  if (!sendsBody(method, response)) {
    res.end();
  } else if (body instanceof Readable) {
    const destroyIfIncomplete = (): unknown => body.readableEnded || res.destroy(body.errored ?? undefined);
    res.flushHeaders();
    if (body.destroyed) destroyIfIncomplete();
    body.on('close', destroyIfIncomplete);
    body.on('data', (chunk) => res.write(chunk) || body.pause()).on('end', () => res.end());
    res.on('drain', () => body.resume());
  } else {
    res.end(body);
  }
}
