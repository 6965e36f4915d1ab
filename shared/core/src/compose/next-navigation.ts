import type { HttpResponse } from '../message/response.js';
import { problem, redirect } from '../message/responses.js';

const REDIRECT = /^NEXT_REDIRECT;\w+;(.*);(30[378]);$/s;
const REFUSAL = /^NEXT_HTTP_ERROR_FALLBACK;(40[134])$/;

/**
 * Next.js's `redirect()`, `notFound()`, `forbidden()` and `unauthorized()` throw an error that stands for a response.
 * Next never gets to catch it through a stack, so this gives that response.
 */
export function nextNavigation(error: unknown): HttpResponse | undefined {
  const { digest, message } = Object(error);
  if (typeof digest !== 'string' || !String(message).startsWith('NEXT_')) return undefined;
  const [, location, status] = REDIRECT.exec(digest) ?? [];
  if (location) return redirect(location, { status: Number(status) });
  const [, refusal] = REFUSAL.exec(digest) ?? [];
  return refusal ? problem(Number(refusal)) : undefined;
}
