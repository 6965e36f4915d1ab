import {
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import { CODES, type KnownLayer, originOf, parseHost, setupError } from '@plyware/core/kit';
import { parse } from 'cookie';
import type { Stored } from './backend.js';
import { type SessionOptions, settingsFor } from './options.js';
import { Outages, UNAVAILABLE } from './outage.js';
import { finishSession } from './save.js';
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

const LOOPBACK = /^(?:(?:.*\.)?localhost|127\.[\d.]+|\[::1\])$/;
const AS_SENT = { decode: String };

/** Gives `context.session`, and saves it before the response leaves. `Data` types its values. */
export function session<Data extends object = Record<string, unknown>>(
  options?: SessionOptions,
): Middleware<{ session: Session<NoInfer<Data>> }>;
export function session(options: SessionOptions = {}): Middleware<{ session: Session }> {
  const settings = settingsFor(options);
  const { backend, lifetime, cookieName } = settings;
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

  return defineMiddleware<{ session: Session }>(LAYER, (next) => {
    function run(request: HttpRequest, found: Stored | undefined): ReturnType<Handler> {
      const stored = found && lifetime.isLive(found.fields) ? found : undefined;
      const state = new SessionState(settings, stored);
      return mapResponse(next(request.provide({ session: state })), (response) => {
        const usage = state.close(response);
        if (mayWarn && usage.credentials) warnOfPlainHttp(request);
        return finishSession({ settings, outages, request, stored }, usage, response);
      });
    }

    return function session(request) {
      const header = request.headers.get('cookie');
      const cookie = header === null ? undefined : parse(header, AS_SENT)[cookieName];
      if (!cookie) return run(request, undefined);
      // To go on without the session would sign the visitor out, and the next write would replace their cookie.
      return outages.attempt(
        'loaded',
        request,
        () => backend.open(cookie),
        (found) => run(request, found),
        (error) => UNAVAILABLE.with({ error }),
      );
    };
  });
}
