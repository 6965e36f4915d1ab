import {
  defineMiddleware,
  type Handler,
  HttpError,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  checkOptions,
  exchangeOf,
  exposedError,
  is,
  isPromise,
  type KnownLayer,
  LOGIN,
  type SharedContext,
  saysNo,
  setupError,
  warnOnce,
} from '@plyware/core/kit';
import { logins } from './passwords.js';
import { describeAuth, forbidden, type Refusals, unauthenticated } from './refusal.js';
import { type AnyScheme, asName, type Identity, isAccepted, type Scheme } from './scheme.js';
import { type BasicOptions, basicScheme } from './schemes/basic.js';

export interface AuthOptions<
  Schemes extends readonly AnyScheme[] = readonly Scheme<unknown>[],
  Optional extends boolean = boolean,
  Needs = object,
> {
  /** The authentication schemes, tried in order. The first that recognises the client provides the user. Required. */
  schemes: Schemes;
  /** Whether this user may make this request. If not, the response is a 403. Default: every user may. */
  authorize?: (user: UserOf<Schemes[number]>, request: HttpRequest<Needs>) => boolean | Promise<boolean>;
  /** Lets a request with no credentials through, with no user. Wrong ones are still refused. Default: false. */
  optional?: Optional;
  /** The user's name for logs. Default: its `username`, `sub` or `name`, the name in the credentials, or its `id`. */
  nameOf?: (user: UserOf<Schemes[number]>) => string | number | undefined;
}

type UserOf<One> = One extends Scheme<infer User, never> ? User : never;
type NeedsOf<Each> = [Each] extends [Scheme<unknown, infer Needs>] ? Needs : object;
type Adds<User, Optional> = true extends Optional ? { user?: User } : { user: User };
type HandlerResult = ReturnType<Handler>;

const REFUSING_WORD = /\b(?:no|not|false|den(?:y|ied)|forbidden|refused|unauthori[sz]ed|invalid|error)\b/i;
const NO_REFUSALS: Refusals = [];
const NOT_ALLOWED = new HttpError(403, 'You are not allowed to do this.');

/**
 * Finds out who is calling, puts them in `context.user`, and refuses everyone else.
 * @example auth({ schemes: [bearer({ verify: findUser }), apiKey({ verify: findUser })] })
 */
export function auth<
  const Schemes extends readonly AnyScheme[],
  Optional extends boolean = false,
  Needs = object,
>(
  options: AuthOptions<Schemes, Optional, Needs>,
): NoInfer<Middleware<Adds<UserOf<Schemes[number]>, Optional>, NeedsOf<Schemes[number]> & Needs>>;
export function auth(options: AuthOptions): Middleware<{ user?: unknown }> {
  return authLayer({ name: 'auth' }, options);
}

/**
 * Basic authentication alone: short for `auth({ schemes: [basic(options)] })`.
 * @example basicAuth({ realm: 'shop', users: { admin: process.env.ADMIN_PASSWORD } })
 */
export function basicAuth<User = { readonly name: string }, Needs = object>(
  options: BasicOptions<User, Needs>,
): NoInfer<Middleware<{ user: User }, Needs>>;
export function basicAuth(options: BasicOptions<unknown>): Middleware<{ user?: unknown }> {
  return authLayer(
    { name: 'auth', alias: 'basicAuth' },
    { schemes: [basicScheme('auth basicAuth()', options)] },
  );
}

function authLayer(info: KnownLayer, options: AuthOptions): Middleware<{ user?: unknown }> {
  checkOptions('auth', options, {
    schemes: is.required(
      is.rule(
        'a list of one or more schemes, such as [basic({ users }), bearer({ verify })]',
        (list) =>
          is.listOf(is.withMethods('a scheme', 'authenticate')).accepts(list) && Object(list).length > 0,
      ),
    ),
    authorize: is.function,
    optional: is.boolean,
    nameOf: is.function,
  });
  const { authorize, optional, nameOf } = options;
  const schemes = [...options.schemes];

  return defineMiddleware<{ user?: unknown }>(
    { ...info, openapi: () => describeAuth(schemes, optional, authorize !== undefined) },
    (next) => {
      function tryScheme(request: HttpRequest, index: number, refusals: Refusals): HandlerResult {
        const scheme = schemes[index];
        if (!scheme)
          return optional && refusals.length === 0 ? next(request) : unauthenticated(schemes, refusals);
        return catchRefusal(
          () => scheme.authenticate(request),
          (result) => {
            if (result === undefined) return tryScheme(request, index + 1, refusals);
            if (!(result instanceof HttpError)) return authorizeUser(request, index, result);
            if (result.status !== 401) return deny(index, result);
            return tryScheme(request, index + 1, withRefusal(refusals, index, result));
          },
        );
      }

      function authorizeUser(
        request: HttpRequest,
        index: number,
        identity: Identity<unknown>,
      ): HandlerResult {
        const user = identity?.user;
        if (!user) throw setupError('auth', 'a scheme must give { user }, an HttpError or undefined.');
        const name = nameOf ? asName(nameOf(user)) : identity.name;
        if (name !== undefined) request.annotate({ user: name });
        exchangeOf(request).hasUser = true;

        const login = logins.get(user);
        const authenticated = request.provide(
          (login ? { user, [LOGIN]: login } : { user }) satisfies SharedContext,
        );
        if (!authorize) return next(authenticated);
        return catchRefusal(
          () => mapResponse(authorize(user, authenticated), (answer) => isAuthorized(answer, user)),
          (answer) => (answer === true ? next(authenticated) : deny(index, answer || NOT_ALLOWED)),
        );
      }

      function deny(index: number, refusal: HttpError): HttpResponse {
        if (refusal.status === 401) return unauthenticated(schemes, withRefusal(NO_REFUSALS, index, refusal));
        if (refusal.status === 403) return forbidden(schemes[index] as AnyScheme, refusal);
        throw refusal;
      }

      return function auth(request) {
        return tryScheme(request, 0, NO_REFUSALS);
      };
    },
  );
}

/**
 * Whether the result of `authorize` allows the request. JavaScript callers return more than booleans: a row, or a role
 * found among the user's own. A word such as "denied", and a result such as `{ allowed: false }`, must not pass.
 */
function isAuthorized(result: unknown, user: unknown): boolean {
  if (!isAccepted('authorize', result)) return false;
  if (typeof result === 'object') return !saysNo(result as object);
  if (typeof result !== 'string' || result === user || Object.values(Object(user)).flat().includes(result))
    return true;
  if (REFUSING_WORD.test(result))
    throw setupError('auth', 'authorize returned a string. Return true or false, or throw an HttpError.');
  warnOnce('@plyware/auth: authorize returned a string, which allows the request. Return true or false.');
  return true;
}

/** Calls `then` with the result of `decide`, sync or async, or with a 401 or 403 that it throws, which needs a challenge. */
function catchRefusal<Value>(
  decide: () => Value | Promise<Value>,
  then: (value: Value | HttpError) => HandlerResult,
): HandlerResult {
  let result: Value | HttpError | Promise<Value>;
  try {
    result = decide();
  } catch (error) {
    result = asRefusal(error);
  }
  if (!isPromise(result)) return then(result as Value | HttpError);
  return Promise.resolve(result as Promise<Value>).then(then, (error) => then(asRefusal(error)));
}

function asRefusal(error: unknown): HttpError {
  const shown = exposedError(error);
  if (shown?.status === 401 || shown?.status === 403) return shown;
  throw error;
}

function withRefusal(refusals: Refusals, index: number, refusal: HttpError): Refusals {
  const copy = [...refusals];
  copy[index] = refusal;
  return copy;
}
