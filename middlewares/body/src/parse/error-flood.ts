import { type Fields, isContainer } from '../form/fields.js';
import { keysOf, MAX_ERRORS, type Schema, type SchemaIssue } from '../schema.js';
import { countValues, isInEmptied, type Slice, slicesOf } from './slices.js';

// A schema reports every error, at some 700 bytes each, and a megabyte of `[{},{},...]` has over a million. No limit
// on the count of values would stop that and spare real bodies, which can be as dense. So a large body is first
// checked slice by slice, which stops once there are more errors than a refusal can list.

export const SLICED_FROM_VALUES = 10_000;

interface Found extends SchemaIssue {
  readonly path: string[];
}

/** No schema of data accepts this, and it cannot be coerced. */
const WRONG_TYPE: unknown = Object.setPrototypeOf(() => {}, null);

/** The first errors of a large value, if it has more than the limit. */
export async function errorFlood(value: unknown, schema: Schema): Promise<SchemaIssue[] | undefined> {
  if (countValues(value, SLICED_FROM_VALUES) <= SLICED_FROM_VALUES) return undefined;
  let errors: SchemaIssue[] = [];
  for (const slice of slicesOf(value as Fields)) {
    errors = errors.concat(await errorsOfItems(slice, schema));
    if (errors.length > MAX_ERRORS) return errors;
  }
  return undefined;
}

/**
 * The errors that a slice's items have by themselves. A rule across items may fail only because the others are
 * missing. But schemas skip the rules and transforms of a list that holds an item of the wrong type, so the slice is
 * checked again with one added, and only the errors that remain count.
 */
async function errorsOfItems(slice: Slice, schema: Schema): Promise<Found[]> {
  const suspects = (await errorsIn(slice.build(), schema)).filter(({ path }) => slice.pathInWhole(path));
  if (suspects.length === 0) return [];
  const again = await errorsIn(slice.build(WRONG_TYPE), schema);
  if (!again.some(({ path }) => slice.isExtra(path))) return [];
  const remaining = new Set(again.map((error) => JSON.stringify(error)));
  return suspects
    .filter((error) => remaining.has(JSON.stringify(error)))
    .map(({ message, path }) => ({ message, path: slice.pathInWhole(path) as string[] }));
}

async function errorsIn(value: unknown, schema: Schema): Promise<Found[]> {
  try {
    // A copy, since a schema may change its input.
    const { issues = [] } = await schema['~standard'].validate(copyOf(value));
    return Array.from(issues).flatMap((issue) => flatten(issue, [], value));
  } catch {
    // A rule across items may throw on a part of them. A real failure comes again with the whole.
    return [];
  }
}

/** In Zod and in Valibot, a union's issue holds what each of its options found. */
function flatten(issue: SchemaIssue, above: string[], value: unknown): Found[] {
  const { code, errors, issues, message } = issue as SchemaIssue & Fields;
  const path = [...above, ...keysOf(issue)];
  const options = code === 'invalid_union' ? errors : issues;
  if (!Array.isArray(options) || options.length === 0) return [{ message, path }];
  const found = options.flat().flatMap((inner) => flatten(inner, path, value));
  // The right option may have failed only for what the slice leaves out.
  return found.some((error) => isInEmptied(value, error.path)) ? [{ message, path }] : found;
}

function copyOf(value: unknown): unknown {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  const copy = { ...value };
  for (const key of Object.keys(copy)) if (isContainer(copy[key])) copy[key] = copyOf(copy[key]);
  return copy;
}
