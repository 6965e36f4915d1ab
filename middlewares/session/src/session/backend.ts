import { createHash, randomBytes } from 'node:crypto';
import { type Clock, mapResponse } from '@plyware/core';
import { isPromise, withDeadline } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import { MAX_COOKIE_BYTES } from '../cookies/attributes.js';
import { type CookieStore, capacityOf } from '../stores/cookie.js';
import {
  type Awaitable,
  applyChanges,
  joinFields,
  type SessionChanges,
  type SessionFields,
  type SessionStore,
  splitFields,
} from '../stores/store.js';

/** A new session's secret token, which goes in the cookie, and its public id, which the store uses. */
export interface Credentials {
  readonly token: string;
  readonly id: string;
}

export interface Stored {
  readonly id: string;
  readonly fields: SessionFields;
}

/** One interface for sessions on the server and in cookies. `create` and `update` return any new cookie value. */
export interface Backend {
  /** The most that a session can hold. */
  readonly capacityBytes: number;
  open(cookie: string): Awaitable<Stored | undefined>;
  /** Loads the session's current fields, or undefined if it has ended. */
  reread(stored: Stored): Awaitable<SessionFields | undefined>;
  create(credentials: Credentials, fields: SessionFields, ttlMs: number): Awaitable<string>;
  update(stored: Stored, changes: SessionChanges, ttlMs: number): Awaitable<string | undefined>;
  end(id: string): Awaitable<unknown>;
  /** The ids that `regenerate()` has lately given in place of this one. */
  successors(id: string): Awaitable<readonly string[]>;
  addSuccessor(id: string, successor: string): Awaitable<unknown>;
}

/** Version 1: "t1." and 32 random bytes in base64url. */
const TOKEN = /^t1\.[\w-]{43}$/;
const SEALED_ID_BYTES = ',"id":""'.length + 43;
const MAX_ENDED = 10_000;
/** Longer than any request that began with the old id. */
const SUCCESSORS_TTL_MS = 3_600_000;

export function newCredentials(cookieName: string): Credentials {
  const token = `t1.${randomBytes(32).toString('base64url')}`;
  return { token, id: idOf(cookieName, token) };
}

export function serverBackend(
  store: SessionStore,
  cookieName: string,
  timeoutMs: number,
  clock: Clock,
): Backend {
  function withTimeout<Value>(result: Awaitable<Value>): Awaitable<Value> {
    if (!isPromise(result)) return result;
    const timedOut = (): Error => new Error(`No answer in ${timeoutMs} ms.`);
    return withDeadline(result as Promise<Value>, timeoutMs, clock, timedOut);
  }

  /** Adds fields to a record that another request may be creating too. A store may refuse the second `create`. */
  function upsert(id: string, fields: SessionFields, ttlMs: number): Awaitable<unknown> {
    const updateOr = (otherwise: () => unknown): Awaitable<unknown> =>
      mapResponse(withTimeout(store.load(id)), (record) =>
        record ? withTimeout(store.update(id, fields, ttlMs)) : otherwise(),
      );
    return updateOr(() => {
      const created = withTimeout(store.create(id, fields, ttlMs));
      if (!isPromise(created)) return created;
      return created.then(undefined, (error: unknown) => updateOr(() => Promise.reject(error)));
    });
  }

  return {
    capacityBytes: Number.POSITIVE_INFINITY,
    open(cookie) {
      if (!TOKEN.test(cookie)) return undefined;
      const id = idOf(cookieName, cookie);
      return mapResponse(withTimeout(store.load(id)), (fields) => (fields ? { id, fields } : undefined));
    },
    reread: ({ id }) => withTimeout(store.load(id)),
    create: ({ id, token }, fields, ttlMs) =>
      mapResponse(withTimeout(store.create(id, fields, ttlMs)), () => token),
    // The cookie is not sent again, so a slow response cannot undo a later login or logout in the browser.
    update: ({ id }, changes, ttlMs) =>
      mapResponse(withTimeout(store.update(id, changes, ttlMs)), () => undefined),
    end: (id) => withTimeout(store.delete(id)),
    // A record of its own, with a field for each successor. It has no `began`, so it never opens as a session.
    successors: (id) =>
      mapResponse(withTimeout(store.load(successorsId(id))), (record) => Object.keys(record ?? {})),
    addSuccessor: (id, successor) => upsert(successorsId(id), { [successor]: 'true' }, SUCCESSORS_TTL_MS),
  };
}

export function cookieBackend(store: CookieStore, cookieName: string): Backend {
  // A sealed cookie cannot be revoked. This list keeps a slower request in this process from setting it again.
  const ended = new LRUCache<string, true>({ max: MAX_ENDED });
  const successors = new LRUCache<string, string[]>({ max: MAX_ENDED });
  const seal = (id: string, fields: SessionFields): string =>
    store.seal(cookieName, joinFields({ ...fields, id: JSON.stringify(id) }));

  return {
    capacityBytes: capacityOf(MAX_COOKIE_BYTES - cookieName.length) - SEALED_ID_BYTES,
    open(cookie) {
      const text = store.unseal(cookieName, cookie);
      if (text === undefined) return undefined;
      const { id: json, ...fields } = splitFields(text);
      const id: string = JSON.parse(json as string);
      return ended.has(id) ? undefined : { id, fields };
    },
    reread: ({ id, fields }) => (ended.has(id) ? undefined : fields),
    create: ({ id }, fields) => seal(id, fields),
    update: ({ id, fields }, changes) =>
      ended.has(id) ? undefined : seal(id, applyChanges(fields, changes)),
    end: (id) => ended.set(id, true),
    successors: (id) => successors.get(id) ?? [],
    addSuccessor: (id, successor) => successors.set(id, [...(successors.get(id) ?? []), successor]),
  };
}

/** The name is hashed in, so that two kinds of session can share a store without opening each other. */
function idOf(cookieName: string, token: string): string {
  return createHash('sha256').update(`${cookieName}=${token}`).digest('base64url');
}

function successorsId(id: string): string {
  return idOf('successors of', id);
}
