import { Readable } from 'node:stream';
import { type HttpRequest, type HttpResponse, mapResponse } from '@plyware/core';
import { mayHaveStored } from '@plyware/core/kit';
import { makePrivate, varyByCookie } from '../response.js';
import { type Awaitable, applyChanges, type SessionChanges } from '../stores/store.js';
import type { Credentials, Stored } from './backend.js';
import type { Settings } from './options.js';
import { type Outages, UNAVAILABLE } from './outage.js';
import type { Usage } from './state.js';
import { runSteps, type Steps, waitFor } from './steps.js';
import { endWithSuccessors, livesOn } from './succession.js';

export interface SessionRequest {
  readonly settings: Settings;
  readonly outages: Outages;
  readonly request: HttpRequest;
  readonly stored: Stored | undefined;
  /** The request's later cookies of the same name, which a logout ends too. */
  readonly others: readonly string[];
}

/** Saves the session if it changed, and returns the response with its cookie and cache headers, or a 503. */
export function finishSession(
  current: SessionRequest,
  requested: Usage,
  response: HttpResponse,
  hasFailed = response.status >= 500,
): Awaitable<HttpResponse> {
  const { settings, request, stored } = current;
  // A streamed body may read the session after the response headers are sent.
  if (!requested.isUsed && !(stored && response.body instanceof Readable)) return response;

  const varied = varyByCookie(response);
  const usage = changesToSave(requested, request, hasFailed);
  if (usage.isDestroyed || usage.credentials || (stored && usage.changes))
    return write(current, usage, varied);
  if (!stored) return varied;
  return settings.lifetime.needsTouch(stored.fields) ? touch(current, stored, varied) : makePrivate(varied);
}

/** A request that failed changes nothing, as in a transaction, except that a logout always counts. */
function changesToSave(usage: Usage, request: HttpRequest, hasFailed: boolean): Usage {
  if (!hasFailed && !request.scope.aborted) return usage;
  // The client left after a commit, so the session is saved to match it (a cart is emptied once its order is stored). A
  // new session is not, since its cookie could not reach the client.
  if (!hasFailed && mayHaveStored(request) && !usage.credentials) return usage;
  return { ...usage, changes: undefined, credentials: undefined };
}

function write(current: SessionRequest, usage: Usage, response: HttpResponse): Awaitable<HttpResponse> {
  const { settings, outages, request } = current;
  const isCommitted = mayHaveStored(request);
  // Holds off a timeout, whose response would lack the new cookie when the old one is already invalid.
  const withdraw = request.scope.finalize();

  return outages.attempt(
    'saved',
    request,
    () => save(current, usage),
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

/** Resets the idle timeout. A failure does not change the response. */
function touch(current: SessionRequest, stored: Stored, response: HttpResponse): Awaitable<HttpResponse> {
  return current.outages.attempt(
    'saved',
    current.request,
    () => update(current.settings, stored, {}),
    (cookie) => makePrivate(response, cookie),
    () => makePrivate(response),
  );
}

/** A Set-Cookie value, if the client needs one. */
type Saved = Awaitable<string | undefined>;

/** Writes what a request did to the session that it came with. */
function save(current: SessionRequest, usage: Usage): Saved {
  const { settings, stored } = current;
  const { isDestroyed, credentials, changes = {} } = usage;
  if (isDestroyed)
    return mapResponse(stored && runSteps(logOut(current, stored)), () =>
      credentials ? create(settings, credentials, changes) : settings.removal,
    );
  if (!stored) return credentials && create(settings, credentials, changes);
  return credentials
    ? runSteps(regenerate(settings, stored, credentials, changes))
    : update(settings, stored, changes);
}

function* logOut({ settings: { backend }, others }: SessionRequest, stored: Stored): Steps<void> {
  yield* endWithSuccessors(backend, stored.id);
  for (const cookie of others) {
    const other = yield* waitFor(backend.open(cookie));
    if (other) yield* waitFor(backend.end(other.id));
  }
}

/** Changes a session that exists. One that has ended in the meantime stays ended. */
function update(settings: Settings, stored: Stored, changes: SessionChanges): Saved {
  const { backend, lifetime } = settings;
  const written = backend.update(stored, { ...changes, ...lifetime.touch() }, lifetime.ttlMs(stored.fields));
  return mapResponse(written, (value) => {
    const isOver = lifetime.leftMs(stored.fields) <= 0;
    return value === undefined || isOver ? undefined : settings.setCookie(value, stored.fields);
  });
}

function create(settings: Settings, credentials: Credentials, content: SessionChanges): Saved {
  const { backend, lifetime } = settings;
  const fields = applyChanges(undefined, { ...content, ...lifetime.begin() });
  return mapResponse(backend.create(credentials, fields, lifetime.ttlMs(fields)), (value) =>
    settings.setCookie(value, fields),
  );
}

function* regenerate(
  settings: Settings,
  stored: Stored,
  credentials: Credentials,
  changes: SessionChanges,
): Steps<string | undefined> {
  const { backend, lifetime } = settings;
  const latest = yield* waitFor(backend.reread(stored));
  if (!latest && !lifetime.isLive(stored.fields))
    return yield* waitFor(create(settings, credentials, changes));

  // After another request's regenerate, only what this one came with is carried over. The other may be a login on a
  // planted cookie, whose values the planter must not get.
  const cookie = yield* waitFor(create(settings, credentials, { ...(latest ?? stored.fields), ...changes }));
  yield* waitFor(backend.addSuccessor(stored.id, credentials.id));
  const isLoggedOut = !(yield* livesOn(backend, stored.id, credentials.id));
  // The old one goes last: if the store fails before that, the visitor has lost nothing.
  yield* waitFor(backend.end(isLoggedOut ? credentials.id : stored.id));
  return isLoggedOut ? undefined : cookie;
}
