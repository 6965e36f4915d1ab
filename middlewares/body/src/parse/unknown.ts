import { isContainer } from '../form/fields.js';

const MAX_LISTED = 1000;

/** The paths of the fields that a schema was given, and that its output lacks. */
export function droppedFields(input: unknown, output: unknown): string[][] {
  const dropped: string[][] = [];

  function compare(given: unknown, made: unknown, path: string[]): void {
    if (!isContainer(given) || !isContainer(made) || Array.isArray(given) !== Array.isArray(made)) return;
    for (const key of Object.keys(given)) {
      if (dropped.length === MAX_LISTED) return;
      if (Object.hasOwn(made, key)) compare(given[key], made[key], [...path, key]);
      else if (!Array.isArray(given)) dropped.push([...path, key]);
    }
  }

  compare(input, output, []);
  return dropped;
}
