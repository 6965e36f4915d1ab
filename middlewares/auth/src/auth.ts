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
  exposedError,
  is,
  isPromise,
  LOGIN,
  type SharedContext,
  setupError,
} from '@plyware/core/kit';
import { logins } from './password-table.js';
import { forbidden, type Refusals, unauthenticated } from './refusal.js';
import type { AnyScheme, Identity, Scheme } from './scheme.js';
import { asName, isYes } from './verdict.js';

export interface AuthOptions<
  Schemes extends readonly AnyScheme[] = readonly Scheme<unknown>[],
  Optional extends boolean = boolean,
  Needs = object,
> {
  /** The ways to get in, tried in order. The first that recognises the client gives the user. Required. */
  schemes: Schemes;
  /** Whether this user may make this request. No is a 403. Default: every user may. */
  authorize?: (user: UserOf<Schemes[number]>, request: HttpRequest<Needs>) => boolean | Promise<boolean>;
  /** Lets a request with no credentials through, with no user. Wrong ones are still refused. Default: false. */
  optional?: Optional;
  /** The user's name for logs. Default: its `username`, `sub` or `name`, the name in the credentials, or its `id`. */
  nameOf?: (user: UserOf<Schemes[number]>) => string | number | undefined;
}

type UserOf<One> = One extends Scheme<infer User, never> ? User : never;
type NeedsOf<Each> = [Each] extends [Scheme<unknown, infer Needs>] ? Needs : object;
type Adds<User, Optional> = true extends Optional ? { user?: User } : { user: User };
type Answer = ReturnType<Handler>;

const NO_REFUSALS: Refusals = [];
const NOT_ALLOWED = new HttpError(403, 'You are not allowed to do this.');

/** Finds out who is calling, puts them in `context.user`, and refuses everyone else. */
export function auth<
  const Schemes extends readonly AnyScheme[],
  Optional extends boolean = false,
  Needs = object,
>(
  options: AuthOptions<Schemes, Optional, Needs>,
): NoInfer<Middleware<Adds<UserOf<Schemes[number]>, Optional>, NeedsOf<Schemes[number]> & Needs>>;
export function auth(options: AuthOptions): Middleware<{ user?: unknown }> {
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

  return defineMiddleware<{ user?: unknown }>({ name: 'auth' }, (next) => {
    function tryScheme(request: HttpRequest, at: number, refusals: Refusals): Answer {
      const scheme = schemes[at];
      if (!scheme)
        return optional && refusals.length === 0 ? next(request) : unauthenticated(schemes, refusals);
      return settle(
        () => scheme.authenticate(request),
        (verdict) => {
          if (verdict === undefined) return tryScheme(request, at + 1, refusals);
          if (!(verdict instanceof HttpError)) return admit(request, at, verdict);
          if (verdict.status !== 401) return deny(at, verdict);
          return tryScheme(request, at + 1, withRefusal(refusals, at, verdict));
        },
      );
    }

    function admit(request: HttpRequest, at: number, identity: Identity<unknown>): Answer {
      const user = identity?.user;
      if (!user) throw setupError('auth', 'a scheme must give { user }, an HttpError or undefined.');
      const name = nameOf ? asName(nameOf(user)) : identity.name;
      if (name !== undefined) request.annotate({ user: name });

      const login = logins.get(user);
      const known = request.provide((login ? { user, [LOGIN]: login } : { user }) satisfies SharedContext);
      if (!authorize) return next(known);
      return settle(
        () => mapResponse(authorize(user, known), (answer) => isYes('authorize', answer)),
        (answer) => (answer === true ? next(known) : deny(at, answer || NOT_ALLOWED)),
      );
    }

    function deny(at: number, refusal: HttpError): HttpResponse {
      if (refusal.status === 401) return unauthenticated(schemes, withRefusal(NO_REFUSALS, at, refusal));
      if (refusal.status === 403) return forbidden(schemes[at] as AnyScheme, refusal);
      throw refusal;
    }

    return function auth(request) {
      return tryScheme(request, 0, NO_REFUSALS);
    };
  });
}

/** Passes on what `decide` gives, sync or async. A 401 or 403 that it throws is passed on too, to get its challenge. */
function settle<Value>(
  decide: () => Value | Promise<Value>,
  then: (value: Value | HttpError) => Answer,
): Answer {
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

function withRefusal(refusals: Refusals, at: number, refusal: HttpError): Refusals {
  const copy = [...refusals];
  copy[at] = refusal;
  return copy;
}
