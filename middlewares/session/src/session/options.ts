import type { Clock } from '@plyware/core';
import { checkOptions, is, systemClock } from '@plyware/core/kit';
import { COOKIE_NAME, type CookieAttributes, formatCookie, SCOPE_RULES } from '../cookies/attributes.js';
import { Lifetime, wallClock } from '../lifetime.js';
import type { CookieStore } from '../stores/cookie.js';
import { memoryStore } from '../stores/memory.js';
import type { SessionStore } from '../stores/store.js';
import { type Backend, cookieBackend, serverBackend } from './backend.js';

export interface SessionOptions {
  /** Where sessions are kept: `cookieStore`, `memoryStore`, `redisStore` or your own. Default: `memoryStore()`. */
  store?: SessionStore | CookieStore;
  /** The cookie's name and attributes. Default: "__Host-session", Secure, SameSite=Lax. It is always HttpOnly. */
  cookie?: SessionCookie;
  /** How long a session lasts from its start or its last `regenerate()`, however busy. Default: 30 days. */
  maxAgeMs?: number;
  /** How long it lasts unused, or `false` for no such limit. Default: 7 days. */
  idleMs?: number | false;
  /** The most that one session may hold, as JSON. Default: 65_536, or what fits in a sealed cookie. */
  maxBytes?: number;
  /** How long each call to the store may take. Default: 2_000. */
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
  readonly lifetime: Lifetime;
  readonly maxBytes: number;
  readonly cookieName: string;
  readonly isSecure: boolean;
  /** The Set-Cookie value that removes the cookie. */
  readonly removal: string;
  setCookie(value: string, maxAgeMs: number): string;
}

const DAY_MS = 86_400_000;
const LIFETIME = is.number(
  'a number of milliseconds, 1000 or more',
  (ms) => ms >= 1000 && ms <= Number.MAX_SAFE_INTEGER,
);
const COOKIE_STORE = is.withMethods('a cookie store', 'seal', 'unseal');
const SERVER_STORE = is.withMethods('a store', 'load', 'create', 'update', 'delete');
// A Redis client given by mistake holds a password.
const STORE = is.secret(
  is.rule(
    'cookieStore({ secrets }), memoryStore(), redisStore(client), or an object with load, create, update and delete',
    is.anyOf(COOKIE_STORE, SERVER_STORE).accepts,
  ),
);

export function settingsFor(options: SessionOptions): Settings {
  checkOptions('session', options, {
    store: STORE,
    cookie: is.object,
    maxAgeMs: LIFETIME,
    idleMs: is.anyOf(LIFETIME, is.oneOf(false)),
    maxBytes: is.integer(128),
    timeoutMs: is.positiveMs,
    clock: is.clock,
  });
  const { store = memoryStore(), cookie = {}, maxAgeMs = 30 * DAY_MS, idleMs = 7 * DAY_MS } = options;
  const { maxBytes = 65_536, timeoutMs = 2_000, clock } = options;
  checkOptions('session cookie', cookie, { ...SCOPE_RULES, name: COOKIE_NAME, persistent: is.boolean });
  const { name = defaultName(cookie), persistent = true, ...attributes } = cookie;

  const backend = COOKIE_STORE.accepts(store)
    ? cookieBackend(store as CookieStore, name)
    : serverBackend(store as SessionStore, name, timeoutMs, clock ?? systemClock);
  return {
    backend,
    lifetime: new Lifetime(maxAgeMs, idleMs || Number.POSITIVE_INFINITY, wallClock(clock)),
    maxBytes: Math.min(maxBytes, backend.capacityBytes),
    cookieName: name,
    isSecure: attributes.secure !== false,
    removal: formatCookie('session', name, '', { ...attributes, maxAgeMs: 0 }),
    setCookie: (value, leftMs) =>
      formatCookie('session', name, value, { ...attributes, maxAgeMs: persistent ? leftMs : undefined }),
  };
}

/** No subdomain and no plain HTTP page can set a __Host- cookie, so none can plant a session. */
function defaultName({ secure = true, domain, path = '/' }: SessionCookie): string {
  if (!secure) return 'session';
  return domain === undefined && path === '/' ? '__Host-session' : '__Secure-session';
}
