import type { HttpRequest } from '../message/request.js';
import type { HttpResponse } from '../message/response.js';

/** Takes a request and returns its response. `Needs` is what it expects in `request.context`. */
export interface Handler<Needs = object> {
  (request: HttpRequest<Needs>): HttpResponse | Promise<HttpResponse>;
  /** For the compiler only. */
  readonly '~kind'?: 'a handler: write chainHandlers(a, b)(handler)';
}

/** Wraps a handler. It `Adds` values to the context of what is inside it, and `Needs` some from outside. */
export interface Middleware<Adds = object, Needs = object> {
  <Context extends Needs = Needs>(
    next: Handler<NoInfer<Context> & Adds>,
    // Without it, a stack passes for an Express error handler. The number lets `handlers.map(stack)` compile.
    nothing?: number | Fix<'In Express, write app.use(toConnect(stack))'>,
  ): Handler<Context>;
  /** For the compiler only. */
  readonly '~kind'?: 'a middleware';
  /** For the compiler only. */
  readonly '~types'?: { adds: Adds; needs: (needs: Needs) => void };
}

/** Any middleware, a plain `(next) => (request) => ...` included. */
// biome-ignore lint/suspicious/noExplicitAny: only `any` fits both what a layer takes and what it gives
export type AnyMiddleware = (next: Handler<any>) => Handler<any>;

/** No value has this type. Beside the type that is wanted, it puts the fix into the compiler's message. */
export interface Fix<Text extends string> {
  readonly '~fix': (text: Text) => never;
}

/** What one layer adds to the context. */
export type AddsOf<Layer> = '~types' extends keyof Layer
  ? NonNullable<Layer['~types']> extends { adds: infer Adds }
    ? Adds
    : object
  : Layer extends (next: Handler<infer Inner>) => unknown
    ? Known<Inner>
    : object;

/** What one layer needs in the context. */
export type NeedsOf<Layer> = '~types' extends keyof Layer
  ? NonNullable<Layer['~types']> extends { needs: (needs: infer Needs) => void }
    ? Needs
    : object
  : Layer extends (next: never) => Handler<infer Outer>
    ? Known<Outer>
    : object;

/** What a list of layers adds. */
export type Provided<Layers> = Layers extends readonly [infer First, ...infer Rest]
  ? Flat<AddsOf<First> & Provided<Rest>>
  : Layers extends readonly [...infer Rest, infer Last]
    ? Flat<Provided<Rest> & AddsOf<Last>>
    : object;

/** What a list of layers needs and no earlier one of them adds. */
export type Unmet<Layers, Given = object> = Layers extends readonly [infer First, ...infer Rest]
  ? Flat<Missing<NeedsOf<First>, Given> & Unmet<Rest, Given & AddsOf<First>>>
  : Layers extends readonly [...infer Rest, infer Last]
    ? Flat<Unmet<Rest, Given> & Missing<NeedsOf<Last>, Given & Provided<Rest>>>
    : Layers extends readonly (infer Each)[]
      ? [Each] extends [never]
        ? object
        : Missing<NeedsOf<Each>, Given>
      : object;

/** One plain object type in place of an intersection, which keeps the compiler's messages short. */
export type Flat<Type> = [keyof Type] extends [never] ? object : { [Key in keyof Type]: Type[Key] };

type Missing<Needs, Given> = {
  [Key in keyof Needs as Given extends Pick<Needs, Key> ? never : Key]: Needs[Key];
};

type Known<Type> = unknown extends Type ? object : Type;
