/** Whether a schema is described by what it accepts, or by what it gives. */
export type Direction = 'input' | 'output';

interface ZodContext {
  readonly zodSchema: {
    readonly _zod: {
      readonly def: { readonly type: string; readonly coerce?: boolean };
      readonly bag?: { readonly Class?: unknown };
    };
  };
  readonly path?: readonly unknown[];
  readonly message?: string;
}

interface ValibotContext {
  readonly valibotSchema: { readonly type: string };
  readonly valibotAction: { readonly kind: string; readonly type: string };
  readonly jsonSchema: object;
  readonly errors?: unknown;
}

interface ArkContext {
  readonly base: object;
  readonly domain?: string;
  readonly proto?: { readonly name: string };
}

const KEEPS_TYPE = /^(trim|to_lower_case|to_upper_case|normalize|brand|readonly)/;

const dateTime = (): object => ({ type: 'string', format: 'date-time' });
const file = (): object => ({ type: 'string', format: 'binary' });

/**
 * Options with which each library converts ordinary things that it would refuse: a Date in a response, which JSON
 * sends as text; an uploaded file; and a check that JSON Schema cannot express, which is left out.
 */
export function libraryOptionsFor(vendor: string | undefined, direction: Direction): object | undefined {
  const isOutput = direction === 'output';
  switch (vendor) {
    case 'zod':
      return { unrepresentable: (context: ZodContext) => describeZodType(context, isOutput) };
    case 'valibot':
      return {
        overrideSchema: ({ valibotSchema: { type } }: ValibotContext) => {
          if (type === 'file' || type === 'blob') return file();
          return isOutput && type === 'date' ? dateTime() : undefined;
        },
        overrideAction: ({ valibotAction: { kind, type }, jsonSchema, errors }: ValibotContext) =>
          errors && (!isOutput || kind === 'validation' || KEEPS_TYPE.test(type)) ? jsonSchema : undefined,
      };
    case 'arktype':
      return {
        fallback: {
          predicate: ({ base }: ArkContext) => base,
          date: isOutput ? dateTime : () => refuse('a Date'),
          // Left to itself, ArkType 3 describes these as any value.
          domain: ({ domain }: ArkContext) => refuse(`a ${domain}`),
          proto: ({ proto }: ArkContext) => (proto?.name === 'File' ? file() : refuse(`a ${proto?.name}`)),
        },
      };
    default:
      return undefined;
  }
}

function describeZodType({ zodSchema, path = [], message }: ZodContext, isOutput: boolean): object {
  const { def, bag } = zodSchema._zod;
  if (def.type === 'date' && (isOutput || def.coerce)) return dateTime();
  if (def.type === 'bigint' && !isOutput && def.coerce)
    return { type: ['string', 'integer'], pattern: '^-?\\d+$' };
  if (bag?.Class === File || bag?.Class === Blob) return file();
  const field = path.filter((_, at) => path[at - 1] === 'properties').join('.');
  const fix = def.type === 'transform' ? '. Say what it gives, as in .transform(...).pipe(z.string())' : '';
  throw new TypeError(`${field && `At "${field}": `}${message}${fix}`);
}

function refuse(what: string): never {
  throw new TypeError(`JSON cannot hold ${what}.`);
}
