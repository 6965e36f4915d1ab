import { type Fields, isContainer } from '../form/fields.js';
import { keysOf, type Schema, type SchemaIssue } from '../schema.js';

// A schema reports every error, at some 700 bytes each, and a megabyte of `[{},{},...]` has over a million. No limit
// on the count of values would stop that and spare real bodies, which can be as dense. So a large body is first
// checked by a random sample, and one whose errors would be too many to collect is refused on that alone.

export const SAMPLED_FROM_VALUES = 10_000;
export const MAX_SAMPLE_ERRORS = 20;
const SAMPLE_VALUES = 2000;
/** A list or object with no more items than this may be a tuple or a row, and keeps them all. */
const SHORT = { list: 32, object: 500 };

/** For each thinned list or object, the keys that its items had. */
type Origins = Map<unknown, string[]>;

/** The errors in a sample of a large value if they are over the limit, with their places in the whole. */
export async function errorsInSample(value: unknown, schema: Schema): Promise<SchemaIssue[] | undefined> {
  const size = countValues(value);
  if (size <= SAMPLED_FROM_VALUES) return undefined;
  const origins: Origins = new Map();
  const sample = thin(value, SAMPLE_VALUES / size, origins);
  let issues: readonly SchemaIssue[] = [];
  try {
    issues = (await schema['~standard'].validate(sample)).issues ?? [];
  } catch {
    // A rule across items may fail on a part of them. A real failure comes again with the whole.
  }
  const errors = issues.flatMap(errorsOf).flatMap((issue) => placed(issue, sample, origins));
  return errors.length > MAX_SAMPLE_ERRORS ? errors : undefined;
}

function countValues(value: unknown): number {
  if (!isContainer(value)) return 1;
  let count = 1;
  for (const item of Array.isArray(value) ? value : Object.values(value)) count += countValues(item);
  return count;
}

/** A copy with about `share` of the values. A large item is always kept, and thinned in its turn. */
function thin(value: unknown, share: number, origins: Origins): unknown {
  if (!isContainer(value)) return value;
  const isList = Array.isArray(value);
  const keys = isList ? undefined : Object.keys(value);
  const items: unknown[] = isList ? value : Object.values(value);
  const isLong = items.length > (isList ? SHORT.list : SHORT.object);
  const kept: [string, unknown][] = [];
  for (const [index, item] of items.entries()) {
    // The first item may be a table's header.
    const isAlwaysKept = !isLong || index === 0 || countValues(item) * share > 20;
    if (!isAlwaysKept && Math.random() >= share) continue;
    kept.push([keys?.[index] ?? String(index), thin(item, isAlwaysKept ? share : 1, origins)]);
  }
  const copy = isList ? kept.map(([, item]) => item) : Object.fromEntries(kept);
  if (kept.length < items.length)
    origins.set(
      copy,
      kept.map(([key]) => key),
    );
  return copy;
}

/** An issue's errors of shape. A rule of the user's own is left out: it may need the items that were dropped. */
function errorsOf(issue: SchemaIssue): SchemaIssue[] {
  const { code, expected, errors, issues } = issue as SchemaIssue & Fields;
  // A union lists what each of its options found, in Zod and in Valibot.
  const options = code === 'invalid_union' ? errors : issues;
  if (Array.isArray(options) && options.length > 0) {
    const found = options.flat().flatMap(errorsOf);
    return found.map((inner) => ({ message: inner.message, path: [...keysOf(issue), ...keysOf(inner)] }));
  }
  return code === 'custom' || code === 'predicate' || (!code && typeof expected !== 'string') ? [] : [issue];
}

/** The issue with its path in the whole value, unless the thinning may have caused it. */
function placed(issue: SchemaIssue, sample: unknown, origins: Origins): SchemaIssue[] {
  const path: string[] = [];
  let value = sample;
  for (const key of keysOf(issue)) {
    // The path is one in what a transform has made.
    if (!isContainer(value)) return [];
    const original = origins.get(value);
    if (original && !Object.hasOwn(value, key)) return [];
    path.push((Array.isArray(value) && original?.[Number(key)]) || key);
    value = value[key];
  }
  return origins.has(value) ? [] : [{ message: issue.message, path }];
}
