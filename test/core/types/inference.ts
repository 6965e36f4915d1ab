import {
  chainHandlers,
  type Handler,
  type HttpRequest,
  json,
  type Middleware,
  withValue,
} from '@plyware/core';
import { serve } from '@plyware/node';
import { router } from '@plyware/router';

declare const log: Middleware;
declare const auth: Middleware<{ user: { id: number } }>;
declare const impersonate: Middleware<{ user: { name: string } }>;
declare const transaction: Middleware<{ tx: { query(sql: string): string } }>;
declare const admin: Middleware<{ role: string }, { user: { id: number } }>;
const stack = chainHandlers(log, auth, transaction);

// A router has its stack's context with no `serve` or annotation around them.
export const app = stack(router((r) => r.get('/', ({ context }) => json([context.user.id, context.tx]))));
serve(app);

// Layers that are called by hand add up.
declare const routes: Handler<{ user: { id: number }; tx: { query(sql: string): string } }>;
export const two = auth(transaction(routes));
export const four = auth(log(admin(transaction(routes))));
export const inline = auth(transaction(({ context }) => json(context.tx.query(`${context.user.id}`))));
serve(two);
serve(four);
// @ts-expect-error: nothing adds the user
serve(log(transaction(routes)));

// Of two layers that add one name, the inner one counts.
chainHandlers(auth, impersonate)(({ context }) => json(context.user.name));
serve(chainHandlers(withValue('n', 'one'), withValue('n', 1))(({ context }) => json(context.n.toFixed())));
// @ts-expect-error: the outer user is gone
chainHandlers(auth, impersonate)(({ context }) => json(context.user.id));
// @ts-expect-error: also when the layers are called by hand
serve(auth(impersonate(({ context }) => json(context.user.id))));
// @ts-expect-error: so it does not meet a later layer's need
serve(chainHandlers(auth, impersonate, admin)(() => json(1)));

// Code that is generic in the context passes it through.
export function secured<Context extends object>(
  next: Handler<Context & { user: { id: number } }>,
): Handler<Context> {
  return auth(next);
}
export function logged<Context extends object>(next: Handler<Context>): Handler<Context> {
  return log(next);
}
export function adding<Adds extends object>(layer: Middleware<Adds>, next: Handler<Adds>): Handler {
  return layer(next);
}
export const passOn = <Context>(request: HttpRequest<Context>, next: Handler<Context & { n: number }>) =>
  next(request.provide({ n: 1 }));
