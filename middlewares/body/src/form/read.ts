import { mapResponse } from '@plyware/core';
import { pointerTo } from '@plyware/core/kit';
import { type Checked, catching, check, type Reading, type Schema } from '../schema.js';
import { dropBlanks } from './blanks.js';
import { type Field, type FieldSettings, type Fields, flatName, setField, toRecord } from './fields.js';
import { refusalsIn } from './issues.js';
import { isIndexed, keysIn, nest } from './nest.js';
import { reread } from './reread.js';

/** The one reader of forms and queries: their fields as an object, shaped as the schema takes them, and its result. */
export function readFields<Value>(
  fields: readonly Field[],
  schema: Schema<Value> | undefined,
  settings: FieldSettings,
): Reading<Value> {
  if (!schema) {
    refuseFaults(fields, () => true);
    const input = settings.nested ? nest(fields, settings) : toRecord(fields, settings.lists);
    return { input, result: { value: input as Value } };
  }

  const flags = new Set(fields.filter(({ isBare }) => isBare).map(({ name }) => name));
  const isPlain = !fields.some(({ name, fault }) => fault || hasBrackets(name));
  const first = isPlain
    ? check(schema, dropBlanks(toRecord(fields, settings.lists), schema, flags))
    : readWatched(fields, schema, settings, flags);
  return mapResponse(first, (checked) => reread(checked, schema, flags));
}

/**
 * A Standard Schema does not say what it takes, but it shows it by the properties that it reads. It is given the
 * fields as written, and if it asks for "address", the fields "address[...]" turn into that.
 */
function readWatched<Value>(
  fields: readonly Field[],
  schema: Schema<Value>,
  settings: FieldSettings,
  flags: ReadonlySet<string>,
): Reading<Value> {
  const shaped = (some: readonly Field[], isFlat = (_name: string): boolean => false): Fields =>
    dropBlanks(nest(some, settings, isFlat), schema, flags);
  const input = shaped(fields, () => !settings.nested);
  const groups = groupByRoot(settings.nested === undefined ? fields : []);
  const mixedRoots = new Set([...groups.keys()].filter((root) => Object.hasOwn(input, root)));
  /** What the schema asked for by name, and all that it read. */
  const [named, read] = [new Set<string>(), new Set<string>()];
  /** How many names it had asked for when it first listed the fields. */
  let namedAtListing: number | undefined;
  let failure: unknown;

  const isNested = (name: string): boolean => !named.has(name) && named.has(rootOf(name));

  function note(key: string | symbol): void {
    if (
      typeof key !== 'string' ||
      named.has(key) ||
      (namedAtListing !== undefined && Object.hasOwn(input, key))
    )
      return;
    named.add(key);
    const group = groups.get(key);
    if (!group) return;
    try {
      const own = mixedRoots.has(key) ? fields.filter(({ name }) => flatName(name) === key) : [];
      setField(input, key, shaped([...own, ...group])[key]);
    } catch (error) {
      failure ??= error;
    }
  }

  const view = new Proxy(input, {
    get(_, key) {
      note(key);
      if (typeof key === 'string') read.add(key);
      return Reflect.get(input, key);
    },
    has(_, key) {
      note(key);
      return Reflect.has(input, key);
    },
    getOwnPropertyDescriptor(_, key) {
      note(key);
      return Reflect.getOwnPropertyDescriptor(input, key);
    },
    ownKeys() {
      namedAtListing ??= named.size;
      return Object.keys(input).filter((name) => settings.nested !== undefined || !isNested(name));
    },
  });

  /** `structuredClone` refuses a Proxy. A schema that copies its input so has listed and read all of it. */
  function checkUnwatched(error: unknown): Reading<Value> {
    if (Object(error).name !== 'DataCloneError') throw error;
    namedAtListing ??= named.size;
    for (const name of Object.keys(input)) read.add(name);
    return check(schema, input);
  }

  return mapResponse(
    catching(() => check(schema, view), checkUnwatched),
    ({ result }) => {
      const isPassedOn = !result.issues && result.value === view;
      refuseFaults(fields, (name) => isPassedOn || read.has(name) || read.has(rootOf(name)));
      if (failure) throw failure;
      const names = [...groups.values()].flat().map(({ name }) => flatName(name));
      for (const name of names) if (isNested(name)) delete input[name];
      const first = { input, result: isPassedOn ? { value: input as Value } : result };

      // "price" beside "price[gte]": the schema may take both as they are written.
      const contested = new Set(names.filter((name) => named.has(name) || mixedRoots.has(rootOf(name))));
      if ([...contested].some((name) => named.has(rootOf(name))) && result.issues) {
        const second = check(
          schema,
          shaped(fields, (name) => contested.has(name) || !isNested(name)),
        );
        return mapResponse(second, (flat) => (flat.result.issues && !fails(first, contested) ? first : flat));
      }

      // It listed the fields as written, and only then asked for them nested.
      if ([...named].slice(namedAtListing ?? named.size).some((name) => groups.has(name)))
        return check(schema, input);

      // A record, or a schema that copies its input first, asks for no name. If it keeps or accepts them, they stay.
      const open = names.filter(
        (name) => namedAtListing !== undefined && !named.has(name) && !isNested(name),
      );
      const unused = new Set(open.filter((name) => !Object.hasOwn(Object(Object(first.result).value), name)));
      if (unused.size === 0) return first;
      const second = check(
        schema,
        shaped(fields, (name) => !unused.has(name) && !isNested(name)),
      );
      return mapResponse(second, (nested) => (takesNested(nested, first, unused) ? nested : first));
    },
  );
}

function takesNested(nested: Checked<unknown>, flat: Checked<unknown>, names: Set<string>): boolean {
  const { result } = nested;
  if (result.issues) return !fails(nested, names);
  return !!flat.result.issues || [...names].some((name) => Object.hasOwn(Object(result.value), rootOf(name)));
}

/** Whether the schema refused one of the objects that these names nest in, as a whole. */
function fails({ input, result }: Checked<unknown>, names: Set<string>): boolean {
  const refusals = refusalsIn(result.issues);
  return [...new Set([...names].map(rootOf))].some((root) => {
    const refusal = refusals.get(pointerTo([root]));
    // `reread` will make a list of it.
    const isListWithGaps = refusal?.wanted.has('array') && isIndexed((input as Fields)[root]);
    return refusal?.isDirect && !isListWithGaps;
  });
}

function groupByRoot(fields: readonly Field[]): Map<string, Field[]> {
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    if (!hasBrackets(field.name)) continue;
    const root = rootOf(field.name);
    if (!groups.get(root)?.push(field)) groups.set(root, [field]);
  }
  return groups;
}

function hasBrackets(name: string): boolean {
  return keysIn(flatName(name)).length > 1;
}

function rootOf(name: string): string {
  return keysIn(name)[0];
}

function refuseFaults(fields: readonly Field[], isRead: (name: string) => boolean): void {
  for (const { name, fault } of fields) if (fault && isRead(flatName(name))) throw fault();
}
