import { createHash, randomBytes } from 'node:crypto';
import { type Clock, mapResponse } from '@plyware/core';
import { isPromise, withDeadline } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import { MAX_COOKIE_BYTES } from '../cookies/attributes.js';
import { type CookieStore, roomIn } from '../stores/cookie.js';
import {
  type Awaitable,
  applyChanges,
  joinFields,
  type SessionChanges,
  type SessionFields,
  type SessionStore,
  splitFields,
} from '../stores/store.js';

/** A new session's names: the secret that its client holds, and the id that everyone else knows it by. */
export interface Ticket {
  readonly token: string;
  readonly id: string;
}

export interface Stored {
  readonly id: string;
  readonly fields: SessionFields;
}

/** Hides whether sessions are on the server or in their cookies. A string that it gives is a new cookie value. */
export interface Keeper {
  /** The most that a session can hold. */
  readonly roomBytes: number;
  open(cookie: string): Awaitable<Stored | undefined>;
  /** The session's fields as they are by now, unless it has ended. */
  reread(stored: Stored): Awaitable<SessionFields | undefined>;
  create(ticket: Ticket, fields: SessionFields, ttlMs: number): Awaitable<string>;
  update(stored: Stored, changes: SessionChanges, ttlMs: number): Awaitable<string | undefined>;
  end(stored: Stored): Awaitable<unknown>;
}

/** Version 1: "t1." and 32 random bytes in base64url. */
const TOKEN = /^t1\.[\w-]{43}$/;
const SEALED_ID_BYTES = ',"id":""'.length + 43;
const MAX_ENDED = 10_000;

export function newTicket(cookieName: string): Ticket {
  const token = `t1.${randomBytes(32).toString('base64url')}`;
  return { token, id: idOf(cookieName, token) };
}

export function serverKeeper(
  store: SessionStore,
  cookieName: string,
  timeoutMs: number,
  clock: Clock,
): Keeper {
  function inTime<Value>(result: Awaitable<Value>): Awaitable<Value> {
    if (!isPromise(result)) return result;
    return withDeadline(
      result as Promise<Value>,
      timeoutMs,
      clock,
      () => new Error(`No answer in ${timeoutMs} ms.`),
    );
  }

  return {
    roomBytes: Number.POSITIVE_INFINITY,
    open(cookie) {
      if (!TOKEN.test(cookie)) return undefined;
      const id = idOf(cookieName, cookie);
      return mapResponse(inTime(store.load(id)), (fields) => (fields ? { id, fields } : undefined));
    },
    reread: ({ id }) => inTime(store.load(id)),
    create: ({ id, token }, fields, ttlMs) =>
      mapResponse(inTime(store.create(id, fields, ttlMs)), () => token),
    // The cookie is not sent again, so a slow response cannot undo a later login or logout in the browser.
    update: ({ id }, changes, ttlMs) =>
      mapResponse(inTime(store.update(id, changes, ttlMs)), () => undefined),
    end: ({ id }) => inTime(store.delete(id)),
  };
}

export function cookieKeeper(store: CookieStore, cookieName: string): Keeper {
  // A sealed cookie cannot be withdrawn. This at least keeps a slower request here from sending it out again.
  const ended = new LRUCache<string, true>({ max: MAX_ENDED });
  const seal = (id: string, fields: SessionFields): string =>
    store.seal(cookieName, joinFields({ ...fields, id: JSON.stringify(id) }));

  return {
    roomBytes: roomIn(MAX_COOKIE_BYTES - cookieName.length) - SEALED_ID_BYTES,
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
    end: ({ id }) => ended.set(id, true),
  };
}

/** The name is hashed in, so that two kinds of session can share a store without opening each other. */
function idOf(cookieName: string, token: string): string {
  return createHash('sha256').update(`${cookieName}=${token}`).digest('base64url');
}
