import {
  chainHandlers,
  defineMiddleware,
  type Handler,
  type HttpRequest,
  inject,
  json,
  type Middleware,
  mapResponse,
  when,
  withValue,
} from '@plyware/core';
import { serve, toNode } from '@plyware/node';

declare const log: Middleware;
declare const auth: Middleware<{ user: { id: number } }>;
declare const transaction: Middleware<{ tx: { query(sql: string): void } }>;
declare const admin: Middleware<{ role: string }, { user: { id: number } }>;
declare const byName: Middleware<object, { user: { name: string } }>;

// Inline handlers infer their context, and chains nest.
const stack = chainHandlers(log, chainHandlers(auth, admin), transaction);
serve(
  stack(({ context: { user, tx, role } }) => {
    tx.query(role);
    return json(user.id.toFixed());
  }),
);
serve(chainHandlers()(() => json(1)));

// A per-route stack sees the outer context.
serve(
  auth(chainHandlers(transaction, admin)(({ context }) => json([context.user.id, context.tx, context.role]))),
);

// A plain function is a middleware, inline or not.
const plain = (next: Handler) => (request: HttpRequest) => next(request);
const tenant = (next: Handler<{ tenant: string }>) => (request: HttpRequest) =>
  next(request.provide({ tenant: request.host }));
serve(
  chainHandlers(
    plain,
    (next) => (request) => mapResponse(next(request), (response) => response.with({ status: 202 })),
    auth,
    tenant,
  )(({ context }) => json([context.user.id, context.tenant.length])),
);

// A spread list loses nothing around it.
declare const extras: Middleware[];
serve(chainHandlers(auth, ...extras, admin)(({ context }) => json([context.user.id, context.role])));

serve(withValue('limit', 5)(({ context }) => json(context.limit.toFixed())));
serve(when(({ path }) => path === '/', auth)(({ context }) => json(context.user?.id ?? null)));
serve(when(() => true, auth, chainHandlers(auth, transaction))(({ context }) => json(context.user.id)));
serve(
  chainHandlers(
    auth,
    when((request: HttpRequest<{ user: { id: number } }>) => request.context.user.id > 1, log),
  )(() => json(1)),
);

// @ts-expect-error: no layer adds `tx`
serve(auth(({ context }) => json(context.tx)));
// @ts-expect-error: `admin` needs a user
serve(chainHandlers(log, admin)(() => json(1)));
// @ts-expect-error: the user is added too late
toNode(chainHandlers(admin, auth)(() => json(1)));
// @ts-expect-error: the user has another type
inject(chainHandlers(auth, byName)(() => json(1)));
// @ts-expect-error: a branch needs a user
serve(when(() => true, admin)(() => json(1)));
// @ts-expect-error: only one branch adds the user
serve(when(() => true, auth)(({ context }) => json(context.user.id)));
// @ts-expect-error: a stack is not a handler
serve(stack);
// @ts-expect-error: a handler is not a layer
chainHandlers(log, (request: HttpRequest) => json(request.path));
// @ts-expect-error: a handler returns a response
serve(() => ({ ok: true }));
// @ts-expect-error: the `return` is missing
serve(async () => void json(1));
// @ts-expect-error: a response cannot be changed
json(1).status = 500;
// @ts-expect-error: the layer does not provide what it promises
defineMiddleware<{ id: string }>({ name: 'id' }, (next) => (request) => next(request));

declare const needsUser: Handler<{ user: { id: number } }>;
serve(auth(needsUser));
// @ts-expect-error: nothing adds the user
serve(log(needsUser));
