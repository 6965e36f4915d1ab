import {
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  afterVerdict,
  CODES,
  followTries,
  type KnownLayer,
  originOf,
  parseHost,
  Savepoints,
  setupError,
  type VerdictListener,
} from '@plyware/core/kit';
import { valuesOf } from '../cookies/received.js';
import type { Awaitable } from '../stores/store.js';
import { type SessionOptions, settingsFor } from './options.js';
import { Outages, UNAVAILABLE } from './outage.js';
import { finishSession, type SessionRequest } from './save.js';
import { type Session, SessionState } from './state.js';

const LAYER: KnownLayer = {
  name: 'session',
  outside: { transaction: 'the session is saved before the commit, and stays saved if that fails' },
  openapi: {
    responses: {
      503: { codes: [CODES.sessionUnavailable], headers: { 'Retry-After': 'The seconds to wait.' } },
    },
  },
};

const SECOND_CONNECTION = {
  transaction: 'loading it may wait for a second connection while the request holds one',
};
const LOOPBACK = /^(?:(?:.*\.)?localhost|127\.[\d.]+|\[::1\])$/;

type Opened = Pick<SessionRequest, 'stored' | 'others'>;

const NO_SESSION: Opened = { stored: undefined, others: [] };

/**
 * Gives `context.session`, and saves it before the response leaves. `Data` types its values.
 * @example
 * session<{ user: string }>({ store: redisStore(client) })
 */
export function session<Data extends object = Record<string, unknown>>(
  options?: SessionOptions,
): Middleware<{ session: Session<NoInfer<Data>> }>;
export function session(options: SessionOptions = {}): Middleware<{ session: Session }> {
  const settings = settingsFor(options);
  const { backend, lifetime, cookieName, usesPool } = settings;
  const { atomic = false } = options;
  const outages = new Outages(Object(options.store).reportsOutages === true);
  let mayWarn = settings.isSecure;

  /** The commonest reason why a login is lost: the browser silently drops a Secure cookie on plain HTTP. */
  function warnOfPlainHttp(request: HttpRequest): void {
    const isOwnPage = request.headers.get('origin') === originOf('http', request.host);
    if (!isOwnPage || LOOPBACK.test(parseHost(request.host)?.name ?? '')) return;
    mayWarn = false;
    const fix = 'Serve it over HTTPS, or set cookie: { secure: false }.';
    request.report(
      setupError('session', `a page on plain HTTP cannot keep the Secure session cookie. ${fix}`),
    );
  }

  /** The first cookie that opens a live session. A browser may send a stale one first, from another path or domain. */
  function open([cookie, ...others]: string[]): Awaitable<Opened> {
    if (cookie === undefined) return NO_SESSION;
    return mapResponse(
      backend.open(cookie),
      (found): Awaitable<Opened> =>
        found && lifetime.isLive(found.fields) ? { stored: found, others } : open(others),
    );
  }

  const outside = usesPool ? SECOND_CONNECTION : atomic ? undefined : LAYER.outside;
  return defineMiddleware<{ session: Session }>({ ...LAYER, outside }, (next) => {
    function run(request: HttpRequest, opened: Opened): ReturnType<Handler> {
      const savepoints = atomic ? new Savepoints(request) : undefined;
      const state = new SessionState(settings, opened.stored, savepoints);
      const inner = request.provide({ session: state });
      return mapResponse(
        next(savepoints ? followTries(inner, savepoints, () => undoOnRollback(state)) : inner),
        (response) => {
          const usage = state.close(response);
          if (mayWarn && usage.credentials) warnOfPlainHttp(request);
          const current = { settings, outages, request, ...opened };
          if (!atomic && !usesPool) return finishSession(current, usage, response);
          // Inside a transaction this waits for its end, when its connection is back in the pool.
          return afterVerdict(request, response, (verdict, answer) =>
            finishSession(current, usage, answer, atomic ? verdict !== 'committed' : undefined),
          );
        },
      );
    }

    return function session(request) {
      const header = request.headers.get('cookie');
      const cookies = header === null ? [] : valuesOf(header, cookieName);
      if (cookies.length === 0) return run(request, NO_SESSION);
      // To go on without the session would sign the visitor out, and the next write would replace their cookie.
      return outages.attempt(
        'loaded',
        request,
        () => open(cookies),
        (opened) => run(request, opened),
        (error) => UNAVAILABLE.with({ error }),
      );
    };
  });
}

/** So that a try which follows a conflict starts from the session as it was. */
function undoOnRollback(state: SessionState): VerdictListener {
  const undo = state.checkpoint();
  return (verdict, response) => {
    if (verdict === 'rolledBack') undo();
    return response;
  };
}
