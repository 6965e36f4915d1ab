import type { HttpRequest, Outcome } from '@plyware/core';
import { exchangeOf } from '@plyware/core/kit';

const BASIC = /^basic +([\w.~+/-]+=*) *$/i;

/** The user's name or id. A whole user record, annotated by mistake, is not for the log. */
export function userOf(request: HttpRequest, { annotations: { user } }: Outcome): string | undefined {
  if (typeof user === 'string' || typeof user === 'number' || typeof user === 'bigint') return String(user);
  return exchangeOf(request).app?.trustsBasicUser ? basicUserOf(request) : undefined;
}

/** The name that the client claims. Nobody may have checked it. */
export function basicUserOf({ headers }: HttpRequest): string | undefined {
  const [, encoded = ''] = BASIC.exec(headers.get('authorization') ?? '') ?? [];
  const credentials = Buffer.from(encoded, 'base64').toString();
  const colon = credentials.indexOf(':');
  return colon > 0 ? credentials.slice(0, colon) : undefined;
}
