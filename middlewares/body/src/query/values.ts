/** One kind of value in a query. */
export interface ValueKind<Value> {
  /** Completes "Must be ...". */
  readonly expects: string;
  /** Undefined if the text is not of this kind. */
  parse(text: string): Value | undefined;
  /** Says what is wrong with a text, where `expects` would mislead. */
  explain?(text: string): string | undefined;
}

export interface Range {
  /** The minimum. Default: none. */
  min?: number;
  /** The maximum. Default: none. */
  max?: number;
}

const BOOLEANS = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);

// A "+" that was not escaped arrives as a space.
const TIME = /^(\d{4}-\d\d-\d\d)[T ]((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[-+ ]\d\d:?\d\d)$/i;

export const STRING: ValueKind<string> = { expects: 'text', parse: (text) => text };

export const BOOLEAN: ValueKind<boolean> = {
  expects: 'true or false',
  parse: (text) => BOOLEANS.get(text.trim().toLowerCase()),
};

export const DATE: ValueKind<Date> = {
  expects: 'a date such as 2026-01-31',
  parse: (text) => parseDate(text.trim()),
};

export const INSTANT: ValueKind<Date> = {
  expects: 'a time with its zone, such as 2026-01-31T09:30:00Z',
  parse(text) {
    const [, day, time, zone] = TIME.exec(text.trim()) ?? [];
    if (!day || !zone || !parseDate(day)) return undefined;
    const offset =
      zone.length === 1 ? 'Z' : `${zone[0] === '-' ? '-' : '+'}${zone.slice(1, 3)}:${zone.slice(-2)}`;
    const date = new Date(`${day}T${time}${offset}`);
    return Number.isNaN(date.getTime()) ? undefined : date;
  },
};

export function integer(range: Range): ValueKind<number> {
  return numeric('a whole number', /^[-+]?\d+$/, Number.isSafeInteger, range);
}

export function decimal(range: Range): ValueKind<number> {
  return numeric('a number', /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i, Number.isFinite, range);
}

export function choice<Value extends string>(values: readonly Value[]): ValueKind<Value> {
  return { expects: `one of ${values.join(', ')}`, parse: (text) => values.find((value) => value === text) };
}

function numeric(
  noun: string,
  form: RegExp,
  isExact: (value: number) => boolean,
  range: Range,
): ValueKind<number> {
  const { min, max } = range;
  const bounds = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(
    Boolean,
  );
  return {
    expects: bounds.length > 0 ? `${noun}, ${bounds.join(' and ')}` : noun,
    explain(text) {
      const value = Number(text);
      if (!form.test(text.trim()) || isExact(value)) return undefined;
      const largest = isExact(Number.MAX_VALUE) ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
      return value > 0
        ? `Is too large. Must be at most ${Math.min(max ?? largest, largest)}.`
        : `Is too small. Must be at least ${Math.max(min ?? -largest, -largest)}.`;
    },
    parse(text) {
      const value = form.test(text.trim()) ? Number(text) : Number.NaN;
      return isExact(value) && value >= (min ?? value) && value <= (max ?? value) ? value : undefined;
    },
  };
}

function parseDate(text: string): Date | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  const date = new Date(text);
  // Date rolls February 30 over into March.
  return date.getUTCDate() === Number(text.slice(8)) ? date : undefined;
}
