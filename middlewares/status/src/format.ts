import type { HttpRequest } from '@plyware/core';
import Negotiator from 'negotiator';
import { PROMETHEUS_TYPE } from './prometheus.js';

/** JSON is first, so that it goes to a client that takes anything. */
const FORMAT_BY_TYPE = new Map([
  ['application/json; charset=utf-8', 'json'],
  ['text/html; charset=utf-8', 'html'],
  [PROMETHEUS_TYPE, 'prometheus'],
]);

/** The name of the format that was asked for: by `?format=`, or else by Accept. */
export function formatOf({ query, headers }: HttpRequest): string {
  const named = query.get('format');
  if (named !== null) return named;
  const negotiator = new Negotiator({ headers: { accept: headers.get('accept') ?? '*/*' } });
  return FORMAT_BY_TYPE.get(negotiator.mediaType([...FORMAT_BY_TYPE.keys()]) ?? '') ?? 'json';
}
