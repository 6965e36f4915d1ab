import { Readable } from 'node:stream';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { mayHaveStored } from '@plyware/core/kit';
import { makePrivate, varyByCookie } from '../response.js';
import type { Awaitable } from '../stores/store.js';
import type { Stored } from './backend.js';
import type { Settings } from './options.js';
import { type Outages, UNAVAILABLE } from './outage.js';
import { save, update } from './save.js';
import type { Usage } from './state.js';

export interface Visit {
  readonly settings: Settings;
  readonly outages: Outages;
  readonly request: HttpRequest;
  readonly stored: Stored | undefined;
}

/** Saves what should be saved, and gives the response that is then true. */
export function settle(visit: Visit, asked: Usage, response: HttpResponse): Awaitable<HttpResponse> {
  const { settings, request, stored } = visit;
  // A stream may read the session after its head has gone.
  if (!asked.isUsed && !(stored && response.body instanceof Readable)) return response;

  const varied = varyByCookie(response);
  const usage = whatCounts(asked, request, response);
  if (usage.isDestroyed || usage.ticket || (stored && usage.changes)) return write(visit, usage, varied);
  if (!stored) return varied;
  return settings.lifetime.needsTouch(stored.fields) ? touch(visit, stored, varied) : makePrivate(varied);
}

/** A request that failed changes nothing, as in a transaction, except that a logout always counts. */
function whatCounts(usage: Usage, request: HttpRequest, response: HttpResponse): Usage {
  const hasFailed = response.status >= 500;
  if (!hasFailed && !request.scope.aborted) return usage;
  // The client is gone but its order is stored, so its cart must be emptied. A new id could not reach it.
  if (!hasFailed && mayHaveStored(request) && !usage.ticket) return usage;
  return { ...usage, changes: undefined, ticket: undefined };
}

function write(visit: Visit, usage: Usage, response: HttpResponse): Awaitable<HttpResponse> {
  const { settings, outages, request, stored } = visit;
  const isCommitted = mayHaveStored(request);
  // A timeout that answered now would drop the new cookie, with the old one dead already.
  const withdraw = request.scope.finalize();

  return outages.attempt(
    'saved',
    request,
    () => save(settings, stored, usage),
    (cookie) => makePrivate(response, cookie),
    (error) => {
      withdraw?.();
      // Whatever the store did, a shared computer must not stay signed in.
      const cookie = usage.isDestroyed ? settings.removal : undefined;
      if (!isCommitted) {
        response.release();
        return UNAVAILABLE.with({ error, headers: { 'set-cookie': cookie } });
      }
      // The work is stored. A 503 would have the client do it again.
      request.report(error);
      return makePrivate(response, cookie);
    },
  );
}

/** Puts off the idle limit. The answer is right whether or not that works. */
function touch(visit: Visit, stored: Stored, response: HttpResponse): Awaitable<HttpResponse> {
  return visit.outages.attempt(
    'saved',
    visit.request,
    () => update(visit.settings, stored, {}),
    (cookie) => makePrivate(response, cookie),
    () => makePrivate(response),
  );
}
