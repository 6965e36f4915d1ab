import { types } from 'node:util';
import type { HttpRequest } from '../message/request.js';
import { setupError } from '../options/check.js';
import { mapResponse } from '../support/promises.js';
import { describe } from '../support/text.js';
import type { AddsOf, AnyMiddleware, Flat, Handler, Middleware, NeedsOf } from './handler.js';
import { applyLayer, checkLayer, createMiddleware } from './middleware.js';
import { ANONYMOUS, compositionOf } from './order.js';
import { outlineOf, withOutline } from './outline.js';

/** What both branches add is certain; what only one adds is optional. */
type Either<A, B> = Flat<
  { [Key in keyof A & keyof B]: A[Key] | B[Key] } & Partial<Omit<A, keyof B>> & Partial<Omit<B, keyof A>>
>;

/**
 * Picks a middleware for each request. Without `ifFalse`, a request that fails the test goes straight on.
 * @example when((request) => request.method !== 'GET', signedIn)
 */
export function when<
  IfTrue extends AnyMiddleware,
  IfFalse extends AnyMiddleware = Middleware,
  Needs = object,
>(
  test: (request: HttpRequest<Needs>) => boolean | Promise<boolean>,
  ifTrue: IfTrue,
  ifFalse?: IfFalse,
): Middleware<Either<AddsOf<IfTrue>, AddsOf<IfFalse>>, Flat<Needs & NeedsOf<IfTrue> & NeedsOf<IfFalse>>> {
  if (typeof test !== 'function') {
    throw setupError('core when()', `the test is ${describe(test)}. It must be a function of the request.`);
  }
  const branches = ifFalse === undefined ? [ifTrue] : [ifTrue, ifFalse];
  for (const branch of branches) checkLayer('core when()', branch, 'a branch');

  // An async test may hang, so it counts as a layer of the user's own, which a stack's timeout never moves past.
  const members = [...(types.isAsyncFunction(test) ? [ANONYMOUS] : []), ...branches.map(compositionOf)];
  const composition = {
    layers: members.flatMap(({ layers }) => layers),
    mistakes: members.flatMap(({ mistakes }) => mistakes),
  };
  return createMiddleware('when(...)', composition, (next) => {
    const yes = applyLayer(ifTrue, next, 'the first branch');
    const no = ifFalse ? applyLayer(ifFalse, next, 'the second branch') : next;
    const pick: Handler<Needs & object> = (request) =>
      mapResponse(test(request), (passes) => (passes ? yes(request) : no(request)));
    return withOutline(pick, { branches: [yes, no].map(outlineOf), next: outlineOf(next) });
  });
}
