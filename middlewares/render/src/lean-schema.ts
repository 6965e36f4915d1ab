interface JsonSchema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly format?: string;
  readonly minLength?: number;
  readonly minItems?: number;
  readonly minProperties?: number;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema;
  readonly items?: JsonSchema;
  readonly prefixItems?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
}

const NEVER_EMPTY_FORMAT = /^(date|time|date-time|duration|email|uri|uuid|ipv4|ipv6)$/;

/** The JSON Schema of data that has lost its empty fields: a field that can be empty is no longer required. */
export function leanSchema(
  root: JsonSchema,
  resolve: (schema: object) => JsonSchema,
  isOmitted: (value: unknown) => boolean,
): object {
  // A named schema may also describe a request, or another route's response, so it is copied under a new name.
  const $defs: Record<string, JsonSchema> = {};

  function lean(schema: JsonSchema): JsonSchema {
    if (typeof schema !== 'object') return schema;
    const { $ref, required, properties, additionalProperties, items, prefixItems, allOf } = schema;
    return {
      ...schema,
      $ref: $ref && leanReference($ref),
      required: required?.filter((name) => !canBeOmitted(properties?.[name])),
      minProperties: undefined,
      properties:
        properties && Object.fromEntries(Object.entries(properties).map(([name, one]) => [name, lean(one)])),
      additionalProperties: additionalProperties && lean(additionalProperties),
      items: items && lean(items),
      prefixItems: prefixItems?.map(lean),
      allOf: allOf?.map(lean),
      // Without the fields that told them apart, a value may fit several members.
      anyOf: (schema.anyOf ?? schema.oneOf)?.map(lean),
      oneOf: undefined,
    };
  }

  function leanReference($ref: string): string {
    const target = resolve({ $ref });
    if (target.$ref === $ref) return $ref;
    const name = `${$ref.split('/').at(-1)}Lean`;
    if (!Object.hasOwn($defs, name)) {
      // Entered first, since it may refer to itself.
      $defs[name] = {};
      $defs[name] = lean(target);
    }
    return `#/$defs/${name}`;
  }

  function canBeOmitted(given: JsonSchema = {}, outer: readonly JsonSchema[] = []): boolean {
    const schema = resolve(given);
    if (outer.includes(schema)) return false;
    const can = (one: JsonSchema | undefined): boolean => canBeOmitted(one, [...outer, schema]);
    if (schema.const !== undefined) return isOmitted(schema.const);
    if (schema.enum) return schema.enum.some(isOmitted);
    const members = schema.anyOf ?? schema.oneOf;
    if (members) return members.some(can);
    if (schema.allOf) return schema.allOf.every(can);
    return [schema.type ?? ['null', 'string', 'array', 'object']].flat().some((type) => {
      if (type === 'null') return isOmitted(null);
      if (type === 'array') return isOmitted([]) && !schema.minItems;
      if (type === 'string')
        return isOmitted('') && !schema.minLength && !NEVER_EMPTY_FORMAT.test(schema.format ?? '');
      const { required = [], properties } = schema;
      return type === 'object' && isOmitted({}) && required.every((name) => can(properties?.[name]));
    });
  }

  return { ...lean(root), $defs };
}
