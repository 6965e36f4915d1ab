import { LAYER_NAMES, type LayerInfo } from '../contracts/layers.js';
import { isMisspelling } from '../options/check.js';
import { LAYERS } from '../support/brands.js';
import type { AnyMiddleware } from './handler.js';

/** Two layers that stand the wrong way round, `outer` first; or two of which one misspells the other in a rule. */
export interface OrderMistake {
  readonly outer: string;
  readonly inner: string;
  readonly message: string;
}

/** What the order check knows of a middleware. */
export interface Composition {
  /** Every layer in it, outermost first. One without a name is listed as "". */
  readonly layers: readonly Layer[];
  /** The mistakes within it. */
  readonly mistakes: readonly OrderMistake[];
  /** The members of a chain. */
  readonly parts?: readonly AnyMiddleware[];
  /** Present if a chain may move it inward: whether it may pass the layer of this name. */
  readonly mayPass?: (name: string) => boolean;
}

interface Layer extends LayerInfo {
  /** By the name of a layer that wrongly comes after this one: a sentence to add to the warning. */
  readonly advice?: Readonly<Record<string, string>>;
}

/** A layer that was not made by `defineMiddleware`. */
export const ANONYMOUS: Composition = { layers: [{ name: '' }], mistakes: [] };

/** Lists the known mistakes in the order of a stack, or of several layers. */
export function checkOrder(...layers: AnyMiddleware[]): OrderMistake[] {
  return [...compositionOfChain(arrange(layers)).mistakes];
}

export function compositionOf(layer: AnyMiddleware): Composition {
  return (layer as unknown as Record<symbol, Composition | undefined>)[LAYERS] ?? ANONYMOUS;
}

export function compositionOfChain(parts: readonly AnyMiddleware[]): Composition {
  const members = parts.map(compositionOf);
  const layers = members.flatMap((member) => member.layers);
  const names = new Set<unknown>([...LAYER_NAMES, ...layers.flatMap(namesOf)]);
  const between = pairsIn(members).flatMap(([outer, inner]) =>
    [wrongOrder(outer, inner), misspelling(outer, inner, names), misspelling(inner, outer, names)]
      .filter((message) => message !== undefined)
      .map((message) => [message, { outer: outer.name, inner: inner.name, message }] as const),
  );
  const within = members.flatMap((member) => member.mistakes);
  return { layers, mistakes: [...within, ...new Map(between).values()], parts };
}

/** Emits one warning for a chain's mistakes, leaving out those that a nested chain has warned of. */
export function warnOfMistakes({ mistakes }: Composition, given: readonly AnyMiddleware[]): void {
  const messages = new Set(mistakes.map(({ message }) => message));
  for (const layer of given)
    for (const { message } of compositionOf(layer).mistakes) messages.delete(message);
  if (messages.size > 0)
    process.emitWarning([...messages].join('\n'), { type: 'PlywareWarning', code: 'PLYWARE_ORDER' });
}

/**
 * The layers in the order that they run in: as given, unless some are `movable`. Each of those goes inward, just past
 * the last layer within its reach that belongs outside it, and takes the movable layers after it along.
 */
export function arrange(given: readonly AnyMiddleware[]): readonly AnyMiddleware[] {
  const parts = given.flatMap(partsOf);
  const members = parts.map(compositionOf);
  let furthest = 0;
  const places = members.map((member, from) => {
    const { mayPass } = member;
    if (!mayPass) return from;
    let place = from;
    for (const [at, other] of members.entries()) {
      if (at <= from || other.mayPass) continue;
      if (!other.layers.every(({ name }) => mayPass(name)) || isWrongOrder(other, member)) break;
      if (at < furthest || isWrongOrder(member, other)) place = at + 0.5;
    }
    furthest = Math.max(furthest, place);
    return place;
  });
  if (!members.some(({ mayPass }) => mayPass)) return given;
  return parts
    .map((part, at) => ({ part, place: places[at] as number }))
    .sort((a, b) => a.place - b.place)
    .map(({ part }) => part);
}

function partsOf(layer: AnyMiddleware): readonly AnyMiddleware[] {
  return compositionOf(layer).parts?.flatMap(partsOf) ?? [layer];
}

/** Each layer with each layer of a later member. */
function pairsIn(members: readonly Composition[]): [outer: Layer, inner: Layer][] {
  return members.flatMap(({ layers }, at) => {
    const earlier = members.slice(0, at).flatMap((member) => member.layers);
    return layers.flatMap((inner) => earlier.map((outer): [Layer, Layer] => [outer, inner]));
  });
}

function isWrongOrder(outer: Composition, inner: Composition): boolean {
  return pairsIn([outer, inner]).some((pair) => wrongOrder(...pair) !== undefined);
}

function wrongOrder(outer: Layer, inner: Layer): string | undefined {
  const harm = entryFor(outer, inner.outside) ?? entryFor(inner, outer.inside);
  if (harm === undefined) return undefined;
  const advice = entryFor(inner, outer.advice);
  return `Put ${inner.name} before ${outer.name}, or ${harm}.${advice ? ` ${advice}` : ''}`;
}

/** A rule may name a layer that is absent. It is taken for a typo only if it nearly names one that is present. */
function misspelling(owner: Layer, other: Layer, known: ReadonlySet<unknown>): string | undefined {
  const rules = { ...owner.outside, ...owner.inside };
  for (const written of Object.keys(rules)) {
    const meant = !known.has(written) && namesOf(other).find((name) => isMisspelling(written, name));
    if (meant && !Object.hasOwn(rules, meant))
      return `An order rule of ${owner.name} names "${written}", but no layer here has that name. Did you mean "${meant}"?`;
  }
  return undefined;
}

function entryFor(layer: Layer, entries: LayerInfo['outside'] = {}): string | undefined {
  const name = namesOf(layer).find((one) => Object.hasOwn(entries, one));
  return name === undefined ? undefined : entries[name];
}

function namesOf({ name, alias }: Layer): string[] {
  return alias === undefined ? [name] : [name, alias];
}
