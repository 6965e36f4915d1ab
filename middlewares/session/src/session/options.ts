import type { Clock } from '@plyware/core';
import { checkOptions, is, systemClock } from '@plyware/core/kit';
import { COOKIE_NAME, type CookieAttributes, formatCookie, SCOPE_RULES } from '../cookies/attributes.js';
import { LIFETIME, Lifetime, wallClock } from '../lifetime.js';
import type { CookieStore } from '../stores/cookie.js';
import { memoryStore } from '../stores/memory.js';
import { postgresStores } from '../stores/postgres.js';
import type { SessionFields, SessionStore } from '../stores/store.js';
import { type Backend, cookieBackend, serverBackend } from './backend.js';

export interface SessionOptions {
  /** Where sessions are kept: `cookieStore`, `memoryStore`, `redisStore`, `postgresStore` or your own. Default: `memoryStore()`. */
  store?: SessionStore | CookieStore;
  /** Drops what a request changed if its transaction is rolled back, a logout aside. Default: false. */
  atomic?: boolean;
  /** The cookie's name and attributes. Default: "__Host-session", Secure, SameSite=Lax. It is always HttpOnly. */
  cookie?: SessionCookie;
  /** How long a session lasts from its start or its last `regenerate()`, however busy. Default: 30 days. */
  maxAgeMs?: number;
  /** How long it lasts unused, or `false` for no such limit. Default: 7 days. */
  idleMs?: number | false;
  /** The most that one session may hold, as JSON. Default: 65_536, or what fits in a sealed cookie. */
  maxBytes?: number;
  /** How long each call to the store may take. Default: 2_000, or 5_000 with `postgresStore`. */
  timeoutMs?: number;
  /** Default: the system's. */
  clock?: Clock;
}

export interface SessionCookie extends Omit<CookieAttributes, 'maxAgeMs' | 'httpOnly'> {
  /** Default: "session", with the strongest of the prefixes "__Host-" and "__Secure-" that the attributes allow. */
  name?: string;
  /** With `false`, the browser forgets the cookie when it closes. Default: true. */
  persistent?: boolean;
}

/** What is worked out from the options, once. */
export interface Settings {
  readonly backend: Backend;
  /** Whether the store takes connections from a pool, which a transaction may share. */
  readonly usesPool: boolean;
  readonly lifetime: Lifetime;
  readonly maxBytes: number;
  readonly cookieName: string;
  readonly isSecure: boolean;
  /** The Set-Cookie value that removes the cookie. */
  readonly removal: string;
  setCookie(value: string, fields: SessionFields): string;
}

const DAY_MS = 86_400_000;
const COOKIE_STORE = is.withMethods('a cookie store', 'seal', 'unseal');
const SERVER_STORE = is.withMethods('a store', 'load', 'create', 'update', 'delete');
// A Redis client given by mistake holds a password.
const STORE = is.secret(
  is.rule(
    'cookieStore({ secrets }), memoryStore(), redisStore(client), postgresStore(pool), or an object with load, create, update and delete',
    is.anyOf(COOKIE_STORE, SERVER_STORE).accepts,
  ),
);

export function settingsFor(options: SessionOptions): Settings {
  checkOptions('session', options, {
    store: STORE,
    atomic: is.boolean,
    cookie: is.object,
    maxAgeMs: LIFETIME,
    idleMs: is.anyOf(LIFETIME, is.oneOf(false)),
    maxBytes: is.integer(128),
    timeoutMs: is.positiveMs,
    clock: is.clock,
  });
  const { store = memoryStore(), cookie = {}, maxAgeMs = 30 * DAY_MS, idleMs = 7 * DAY_MS } = options;
  // A call may have to queue for the pool, as long as a transaction would.
  const usesPool = postgresStores.has(store);
  const { maxBytes = 65_536, timeoutMs = usesPool ? 5_000 : 2_000, clock } = options;
  checkOptions('session cookie', cookie, { ...SCOPE_RULES, name: COOKIE_NAME, persistent: is.boolean });
  const { name = defaultName(cookie), persistent = true, ...attributes } = cookie;

  const backend = COOKIE_STORE.accepts(store)
    ? cookieBackend(store as CookieStore, name)
    : serverBackend(store as SessionStore, name, timeoutMs, clock ?? systemClock);
  const lifetime = new Lifetime(maxAgeMs, idleMs || Number.POSITIVE_INFINITY, wallClock(clock));
  return {
    backend,
    usesPool,
    lifetime,
    maxBytes: Math.min(maxBytes, backend.capacityBytes),
    cookieName: name,
    isSecure: attributes.secure !== false,
    removal: formatCookie('session', name, '', { ...attributes, maxAgeMs: 0 }),
    setCookie: (value, fields) =>
      formatCookie('session', name, value, {
        ...attributes,
        maxAgeMs: persistent || fields.life !== undefined ? lifetime.leftMs(fields) : undefined,
      }),
  };
}

/** No subdomain and no plain HTTP page can set a __Host- cookie, so none can plant a session. */
function defaultName({ secure = true, domain, path = '/' }: SessionCookie): string {
  if (!secure) return 'session';
  return domain === undefined && path === '/' ? '__Host-session' : '__Secure-session';
}
