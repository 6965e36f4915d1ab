import type { HttpRequest } from '@plyware/core';
import { exchangeOf } from '@plyware/core/kit';

/** What Express middleware before a bridge has decided about the response. */
export interface Earlier {
  /** Those of a file's own headers that it has set. */
  readonly headers: Readonly<Record<string, string>>;
  /** An error's status, for which the file is the page. */
  readonly status: number | undefined;
}

const FILE_HEADERS = ['cache-control', 'content-type', 'etag', 'last-modified', 'accept-ranges'];

export function setEarlier(request: HttpRequest<unknown>): Earlier {
  const headers: Record<string, string> = {};
  let status: number | undefined;
  for (let { app } = exchangeOf(request); app; app = app.outer) {
    const { res } = app;
    // The app has answered, and a layer is replacing that answer.
    if (res.headersSent) continue;
    if (res.statusCode >= 400) status ??= res.statusCode;
    for (const name of FILE_HEADERS) {
      const value = res.getHeader(name);
      if (value !== undefined) headers[name] ??= [value].flat().join(', ');
    }
  }
  return { headers, status };
}
