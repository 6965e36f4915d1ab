import type { HttpHeaders } from '@plyware/core';
import { createHeaders, HOP_BY_HOP, tokensOf } from '@plyware/core/kit';

/** Trailers are not forwarded, so neither is the Trailer header that announces them. */
const NOT_FORWARDED = new Set([...HOP_BY_HOP, 'trailer']);

/** The headers to give undici, which does its own framing and refuses Expect. */
export function headersToSend(flat: readonly string[], isStreamed: boolean): string[] {
  const list: string[] = [];
  for (let at = 0; at < flat.length; at += 2) {
    const name = flat[at] as string;
    if (NOT_FORWARDED.has(name) || name === 'expect' || (name === 'content-length' && !isStreamed)) continue;
    list.push(name, flat[at + 1] as string);
  }
  return list;
}

/** The response headers from undici's raw list, without the hop-by-hop ones and those that Connection names. */
export function readHeaders(raw: readonly Buffer[]): HttpHeaders {
  // Not `Object.create(null)`, which V8 keeps in its slow dictionary mode.
  const record: Record<string, string | string[] | undefined> = Object.create(EMPTY_PROTOTYPE);
  let named = '';
  for (let at = 0; at < raw.length; at += 2) {
    const name = (raw[at] as Buffer).toString('latin1').toLowerCase();
    if (name !== 'connection' && NOT_FORWARDED.has(name)) continue;
    const value = (raw[at + 1] as Buffer).toString('latin1');
    const earlier = record[name];
    if (name === 'connection') named = named ? `${named},${value}` : value;
    else if (earlier === undefined) record[name] = value;
    else if (typeof earlier === 'string') record[name] = [earlier, value];
    else earlier.push(value);
  }
  if (named !== '' && named !== 'keep-alive') for (const name of tokensOf(named)) delete record[name];
  return createHeaders(record);
}

const EMPTY_PROTOTYPE: object = Object.create(null);
