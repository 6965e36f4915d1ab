import { type Fields, isContainer } from '../form/fields.js';

/** Some items of one list or object in a large value, inside enough of that value for a schema to reach them. */
export interface Slice {
  /** The value to check. `extra` is put in as one more item. */
  build(extra?: unknown): unknown;
  /** Where a path in the slice leads in the whole value, or undefined if it is not within one of the items. */
  pathInWhole(path: string[]): string[] | undefined;
  isExtra(path: string[]): boolean;
}

type Entry = [key: string, item: unknown];

const SLICE_VALUES = 5000;
/** Most floods show at once, so the first slice is small, and those after it grow. */
const FIRST_SLICE_VALUES = 500;
/** A list or object with no more items than this may be a tuple or a row, so each of its slices has all their places. */
const SHORT = { list: 32, object: 100 };
/** A longer list may still start with a table's header. */
const HEADER_ITEMS = 2;
/** An item that only holds its place is emptied if it has more values than this. */
const PLACEHOLDER_VALUES = 100;
const EMPTIED = { list: [], object: {} };
const EXTRA_KEY = '\0extra';

/** The number of values in a value, itself included. Counting stops soon after `limit`. */
export function countValues(value: unknown, limit: number): number {
  if (!isContainer(value)) return 1;
  let count = 1;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    count += countValues(item, limit - count);
    if (count > limit) break;
  }
  return count;
}

/** Slices that together hold each part of a value once. An item too large for one slice is sliced in its turn. */
export function* slicesOf(value: Fields): Generator<Slice> {
  const isList = Array.isArray(value);
  const keys = isList ? undefined : Object.keys(value);
  const length = keys?.length ?? (value.length as number);
  const entryAt = (index: number): Entry => [keys?.[index] ?? String(index), value[keys?.[index] ?? index]];
  const heldCount = length <= SHORT[isList ? 'list' : 'object'] ? length : isList ? HEADER_ITEMS : 0;
  const held = Array.from({ length: heldCount }, (_, index) => placeholderOf(entryAt(index)));

  /** Finds `items` their places among the placeholders. `build` fills those places in order, and then the next. */
  function arrange(items: Entry[]): { places: string[]; size: number; build(items: Entry[]): unknown } {
    let size = heldCount;
    const places = items.map(([key]) => (!isList || Number(key) < heldCount ? key : String(size++)));
    function build(given: Entry[]): unknown {
      if (!isList) return Object.fromEntries([...held, ...given]);
      const list = held.map(([, item]) => item);
      for (const [index, [, item]] of given.entries()) list[Number(places[index] ?? size)] = item;
      return list;
    }
    return { places, size, build };
  }

  function sliceOf(items: Entry[]): Slice {
    const { places, size, build } = arrange(items);
    let keysByPlace: Map<string | undefined, string> | undefined;
    return {
      build: (extra) => build(extra ? [...items, [EXTRA_KEY, extra]] : items),
      pathInWhole([place, ...rest]) {
        keysByPlace ??= new Map(items.map(([key], index) => [places[index], key]));
        const key = keysByPlace.get(place);
        return key === undefined ? undefined : [key, ...rest];
      },
      isExtra: ([place]) => place === (isList ? String(size) : EXTRA_KEY),
    };
  }

  function around(key: string, inner: Slice): Slice {
    const { places, build } = arrange([[key, undefined]]);
    const [place] = places;
    return {
      build: (extra) => build([[key, inner.build(extra)]]),
      pathInWhole([first, ...rest]) {
        const path = first === place ? inner.pathInWhole(rest) : undefined;
        return path && [key, ...path];
      },
      isExtra: ([first, ...rest]) => first === place && inner.isExtra(rest),
    };
  }

  const large: Entry[] = [];
  let items: Entry[] = [];
  let [count, wanted] = [0, FIRST_SLICE_VALUES];
  for (let index = 0; index < length; index++) {
    const entry = entryAt(index);
    const size = countValues(entry[1], SLICE_VALUES);
    if (size > SLICE_VALUES) {
      large.push(entry);
      continue;
    }
    items.push(entry);
    count += size;
    if (count < wanted) continue;
    yield sliceOf(items);
    [items, count, wanted] = [[], 0, Math.min(wanted * 4, SLICE_VALUES)];
  }
  if (items.length > 0) yield sliceOf(items);
  for (const [key, item] of large) for (const inner of slicesOf(item as Fields)) yield around(key, inner);
}

/** Whether a path in a slice leads to or into an item that was emptied. */
export function isInEmptied(slice: unknown, path: string[]): boolean {
  let value = slice;
  return path.some((key) => {
    value = Object(value)[key];
    return value === EMPTIED.list || value === EMPTIED.object;
  });
}

function placeholderOf([key, item]: Entry): Entry {
  if (countValues(item, PLACEHOLDER_VALUES) <= PLACEHOLDER_VALUES) return [key, item];
  return [key, EMPTIED[Array.isArray(item) ? 'list' : 'object']];
}
