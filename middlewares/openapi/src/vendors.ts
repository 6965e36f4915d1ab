/** Whether a schema is described by what it accepts, or by what it gives. */
export type Direction = 'input' | 'output';

interface ZodContext {
  readonly zodSchema: {
    readonly _zod: { readonly def: { readonly type: string; readonly coerce?: boolean } };
  };
}

interface ValibotContext {
  readonly valibotSchema: { readonly type: string };
  readonly valibotAction: { readonly kind: string; readonly type: string };
  readonly jsonSchema: object;
  readonly errors?: unknown;
}

const KEEPS_TYPE = /^(trim|to_lower_case|to_upper_case|normalize|brand|readonly)/;

const dateTime = (): object => ({ type: 'string', format: 'date-time' });

/**
 * Options with which each library converts two ordinary things that it would refuse: a Date in a response, which JSON
 * sends as text, and a check that JSON Schema cannot express, which is left out.
 */
export function libraryOptionsFor(vendor: string | undefined, direction: Direction): object | undefined {
  const isOutput = direction === 'output';
  switch (vendor) {
    case 'zod':
      return {
        unrepresentable: ({ zodSchema: { _zod } }: ZodContext) =>
          _zod.def.type === 'date' && (isOutput || _zod.def.coerce) ? dateTime() : 'throw',
      };
    case 'valibot':
      return {
        overrideSchema: ({ valibotSchema }: ValibotContext) =>
          isOutput && valibotSchema.type === 'date' ? dateTime() : undefined,
        overrideAction: ({ valibotAction: { kind, type }, jsonSchema, errors }: ValibotContext) =>
          errors && (!isOutput || kind === 'validation' || KEEPS_TYPE.test(type)) ? jsonSchema : undefined,
      };
    case 'arktype':
      return {
        fallback: { predicate: ({ base }: { base: object }) => base, ...(isOutput && { date: dateTime }) },
      };
    default:
      return undefined;
  }
}
