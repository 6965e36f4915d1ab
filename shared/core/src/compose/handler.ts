import type { HttpRequest } from '../message/request.js';
import type { HttpResponse } from '../message/response.js';

/** Takes a request and returns its response. `Needs` is what it expects in `request.context`. */
export interface Handler<Needs = object> {
  (request: HttpRequest<Needs>): HttpResponse | Promise<HttpResponse>;
  /** For the compiler only. */
  readonly '~kind'?: 'a handler: write chainHandlers(a, b)(handler)';
  /** For the compiler only. */
  readonly '~needs'?: (needs: Needs) => void;
}

/** Wraps a handler. It `Adds` values to the context of what is inside it, and `Needs` some from outside. */
export interface Middleware<Adds = object, Needs = object> {
  <Context extends Needs = Needs, Wants = object>(
    // Both members are handlers, so that `const layer: Middleware = (next) => ...` can call `next` and pass it on.
    next:
      | Handler<Inside<NoInfer<Context>, Needs, Adds>>
      | (Forgotten<Wants, keyof NoInfer<Context> | keyof Adds> &
          Handler<Inside<NoInfer<Context>, Needs, Adds>>),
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

/** In a chain, a layer that is switched off, as by `isProduction && compress()`. */
export type Off = false | undefined;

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

/** What a layer that may be switched off adds is optional. What it needs is still needed. */
type AddsIfOn<Layer> = [Extract<Layer, Off>] extends [never]
  ? AddsOf<Layer>
  : [Layer] extends [Off]
    ? object
    : Partial<AddsOf<Exclude<Layer, Off>>>;

type NeedsIfOn<Layer> = [Layer] extends [Off] ? object : NeedsOf<Exclude<Layer, Off>>;

/** What a list of layers adds. */
export type Provided<Layers> = Merged<Layers> extends infer All ? Flat<All> : never;

type Merged<Layers, Outer = object, Inner = object> = Layers extends readonly [infer First, ...infer Rest]
  ? Merged<Rest, Merge<Outer, AddsIfOn<First>>, Inner>
  : Layers extends readonly [...infer Rest, infer Last]
    ? Merged<Rest, Outer, Merge<AddsIfOn<Last>, Inner>>
    : Merge<Outer, Inner>;

/** What a list of layers needs and no earlier one of them adds. */
export type Unmet<Layers, Given = object> = Lacking<Layers, Given> extends infer All ? Flat<All> : never;

type Lacking<Layers, Given, Found = object> = Layers extends readonly [infer First, ...infer Rest]
  ? Lacking<Rest, Merge<Given, AddsIfOn<First>>, Found & Missing<NeedsIfOn<First>, Given>>
  : Layers extends readonly [...infer Rest, infer Last]
    ? Lacking<Rest, Given, Found & Missing<NeedsIfOn<Last>, Merged<Rest, Given>>>
    : Layers extends readonly (infer Each)[]
      ? [Each] extends [never]
        ? Found
        : Found & Missing<NeedsIfOn<Each>, Given>
      : Found;

/** One plain object type in place of an intersection, which keeps the compiler's messages short. */
export type Flat<Type> = [keyof Type] extends [never] ? object : { [Key in keyof Type]: Type[Key] };

/** Both contexts in one. Of a name that is in both, the inner type counts, and the outer too if the inner is optional. */
type Merge<Outer, Inner> = [keyof Outer & keyof Inner] extends [never]
  ? Outer & Inner
  : string extends keyof Outer | keyof Inner
    ? Outer & Inner
    : Omit<Outer, keyof Inner> &
        Omit<Inner, keyof Outer & OptionalIn<Inner>> & {
          [Key in keyof Outer as Key & OptionalIn<Inner>]: Outer[Key] | Required<Inner>[Key & keyof Inner];
        };

type OptionalIn<Type> = keyof { [Key in keyof Type as object extends Pick<Type, Key> ? Key : never]: Key };

/**
 * The context inside a layer. While the compiler has not inferred `Context` it passes `never`, which would swallow
 * `Adds`, so `Needs` stands in. In generic code nothing is inferred for `Inner`, and only the plain intersection is left.
 */
type Inside<Context, Needs, Adds> =
  | (Context & Adds)
  | ([Context, Adds] extends [unknown, infer Inner]
      ? unknown extends Inner
        ? never
        : Merge<[Context] extends [never] ? Needs : Context, Inner>
      : never);

/** @internal Puts the names that a handler wants and does not get into the first line of the compiler's message. */
export type Forgotten<Wants, Given> = [Wants] extends [unknown]
  ? unknown extends Wants
    ? never
    : [Exclude<keyof Wants, Given | OptionalIn<Wants>>] extends [never]
      ? never
      : AddALayerFor<Exclude<keyof Wants, Given | OptionalIn<Wants>>>
  : // Never taken: it is where `Wants` is inferred from.
    { readonly '~needs'?: (needs: Wants) => void } | ((request: HttpRequest<Wants>) => unknown);

/** No value has this type. */
interface AddALayerFor<Name> {
  readonly '~missing': Name;
}

type Missing<Needs, Given> = {
  [Key in keyof Needs as Given extends Pick<Needs, Key> ? never : Key]: Needs[Key];
};

type Known<Type> = unknown extends Type ? object : Type;
