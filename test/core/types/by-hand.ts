// Layers that are written as plain functions under a `Middleware` annotation.
import { chainHandlers, type Handler, json, type Middleware } from '@plyware/core';

type User = { id: number };

const passOn: Middleware = (next) => (request) => next(request);
const created: Middleware = (next) => async (request) => (await next(request)).with({ status: 201 });
const auth: Middleware<{ user: User }> = (next) => (request) => next(request.provide({ user: { id: 1 } }));
const team: Middleware<{ team: number }, { user: User }> = (next) => (request) =>
  next(request.provide({ team: request.context.user.id }));

// @ts-expect-error: it does not add what it says
export const idle: Middleware<{ user: User }> = (next) => (request) => next(request);

export const plain: Middleware = (next) => passOn(created(next));
export const both: Middleware<{ user: User; team: number }> = (next) => auth(team(next));

export function providing<Adds extends object>(values: Adds): Middleware<Adds> {
  return (next) => (request) => next(request.provide(values));
}

export function pair<A extends object, B extends object>(
  outer: Middleware<A>,
  inner: Middleware<B>,
): Middleware<A & B> {
  return (next) => outer(inner(next));
}

declare function use(layer: Middleware): void;
use((next) => (request) => next(request));

// A layer that adds values of any name hides none of those before it.
declare const settings: Middleware<Record<string, unknown>>;
export const app: Handler = chainHandlers(auth, settings)(({ context }) => json(context.user.id));
