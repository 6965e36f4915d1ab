import type { IncomingMessage, OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { HttpHeaders, HttpResponse } from '@plyware/core';
import { createHeaders, pairsOf } from '@plyware/core/kit';
import { http } from '../../../messages/node-http.js';

export type GivenHeaders = OutgoingHttpHeaders | OutgoingHttpHeader[];

/**
 * A response that is never sent, which holds the app's headers while the layers decide. Node itself then checks
 * each name and value, and refuses changes after `writeHead`, with the errors that apps know.
 */
export function createDraft(res: ServerResponse): ServerResponse {
  const draft = new http.ServerResponse({ httpVersionMajor: 1, httpVersionMinor: 1 } as IncomingMessage);
  draft.sendDate = false;
  for (const name of res.getHeaderNames()) {
    const value = res.getHeader(name);
    if (value !== undefined) draft.setHeader(name, Array.isArray(value) ? [...value] : value);
  }
  return draft;
}

/** Sets the headers of a `writeHead` call: a record, a flat list or a list of pairs. */
export function setGivenHeaders(draft: ServerResponse, given: GivenHeaders | undefined): void {
  if (!Array.isArray(given)) {
    for (const [name, value] of Object.entries(given ?? {})) draft.setHeader(name, value as string);
    return;
  }
  const pairs = Array.isArray(given[0]) ? (given as [string, string][]) : pairsOf(given as string[]);
  for (const [name] of pairs) draft.removeHeader(name);
  for (const [name, value] of pairs) draft.appendHeader(name, value);
}

/** Sets a response's headers on a draft. Cookies and Vary add to those that are there. */
export function addHeaders(draft: ServerResponse, headers: HttpHeaders): void {
  for (const [name, value] of headers) {
    if (name === 'set-cookie' || name === 'vary') draft.appendHeader(name, value);
    else draft.setHeader(name, value);
  }
}

/** What has been set on a response, as text. Node also takes numbers, booleans and anything else with a text form. */
export function headersOf(res: ServerResponse): HttpHeaders {
  const pairs: [string, string][] = [];
  for (const name of res.getHeaderNames()) {
    const value = res.getHeader(name);
    if (!Array.isArray(value)) pairs.push([name, String(value)]);
    else for (const one of value) pairs.push([name, String(one)]);
  }
  return createHeaders(pairs);
}

/**
 * Removes headers from the real `res` before the layers' response is written. The app's own response already includes
 * the headers of earlier middleware, and the layers may have changed them. Any other response is merged with them.
 */
export function clearStaleHeaders(res: ServerResponse, { headers }: HttpResponse, isFromApp: boolean): void {
  for (const name of res.getHeaderNames()) {
    const isIncluded = isFromApp || includesEarlier(name, String([res.getHeader(name)].flat()[0]), headers);
    // The response overwrites a header of the same name anyway, except for these two, which are appended.
    const wouldStay = name === 'set-cookie' || name === 'vary' || !headers.has(name);
    if (name === 'content-length' || (isIncluded && wouldStay)) res.removeHeader(name);
  }
}

/** Whether the response includes an earlier Set-Cookie or Vary, as the app's does when a layer has changed its status. */
function includesEarlier(name: string, earlier: string, headers: HttpHeaders): boolean {
  if (name === 'set-cookie') return headers.getSetCookie().includes(earlier);
  return name === 'vary' && `${headers.get(name)},`.startsWith(`${earlier},`);
}
