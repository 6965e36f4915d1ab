import type { ApiDescription, ApiHeaders, ApiParameter, ApiSchema } from '@plyware/core';
import { checkOptions, is, type Rule } from '@plyware/core/kit';
import type { Step } from './find.js';
import { both, type Content, either, mapValues, type Operation, type Parameter } from './operation.js';
import { type JsonSchema, refusesNothing, type Schemas } from './schemas.js';
import type { Direction } from './vendors.js';

/** The status of a success that nothing has described. */
export const UNDESCRIBED = '2XX';

const JSON_TYPE = 'application/json';
const STRINGS = is.listOf(is.string);
const SCHEMA = is.anyOf(
  { ...is.object, expects: 'a JSON Schema' },
  { ...is.function, expects: 'a Standard Schema' },
);
const FIELDS: Record<keyof ApiDescription, Rule> = {
  summary: is.string,
  description: is.string,
  tags: STRINGS,
  deprecated: is.boolean,
  hidden: is.boolean,
  security: is.listOf(is.object),
  scopes: STRINGS,
  parameters: is.listOf(is.object),
  body: is.object,
  responses: is.rule(
    'an object whose keys are statuses',
    (value) =>
      is.object.accepts(value) && Object.keys(value as object).every((status) => /^[1-5]\d\d$/.test(status)),
  ),
  responseHeaders: is.object,
  rewrite: is.function,
};

/** Any handler may succeed, and any may throw. */
const HANDLER: Operation = {
  tags: [],
  security: [{}],
  scopes: [],
  parameters: {},
  responses: {
    [UNDESCRIBED]: { description: 'Success', codes: [], content: { '*/*': [{}] }, headers: {} },
    500: { codes: ['internal_server_error', '*'], content: {}, headers: {} },
  },
};

/** What the steps say of an operation, or undefined if one of them hides it. */
export function describeOperation(
  steps: readonly Step[],
  method: string,
  path: string,
  schemas: Schemas,
): Operation | undefined {
  const target = `${method} ${path}`;
  const subject = `openapi ${target}`;
  const resolve = (schema: object): object => schemas.resolve(schema as JsonSchema);

  function descriptionOf(step: Step): ApiDescription {
    if ('either' in step) return {};
    const description =
      (typeof step.openapi === 'function' ? step.openapi({ method, path }) : step.openapi) ?? {};
    checkOptions(subject, description, FIELDS);
    return description;
  }

  function fold(list: readonly Step[], innermost: Operation): Operation {
    return list.reduceRight(
      (inner, step) =>
        'either' in step
          ? step.either.map((way) => fold(way, inner)).reduce(either)
          : wrap(descriptionOf(step), inner),
      innermost,
    );
  }

  function wrap(description: ApiDescription, inner: Operation): Operation {
    const { responseHeaders, rewrite } = description;
    const rewritten = mapValues(inner.responses, (response, status) => {
      const before = rewrite && status.startsWith('2') && response.content[JSON_TYPE];
      if (!before) return response;
      const after = before.map((one) =>
        schemas.convert(rewrite(one, resolve), 'output', `the ${status} response of ${target}`),
      );
      return { ...response, content: { ...response.content, [JSON_TYPE]: after } };
    });
    const all = both(convert(description), { ...inner, responses: rewritten });
    const added = headersOf(responseHeaders);
    return {
      ...all,
      responses: mapValues(all.responses, (one) => ({ ...one, headers: { ...one.headers, ...added } })),
    };
  }

  function convert({
    summary,
    description,
    deprecated,
    tags = [],
    security = [],
    scopes = [],
    parameters = [],
    body,
    responses = {},
  }: ApiDescription): Operation {
    if (body) checkOptions(`${subject} body`, body, { types: STRINGS, schema: SCHEMA, required: is.boolean });
    return {
      summary,
      description,
      deprecated,
      tags,
      security: security.length > 0 ? security : [{}],
      scopes,
      parameters: Object.fromEntries(parameters.flatMap(parametersOf).map((one) => [keyOf(one), one])),
      body: body && {
        required: body.required ?? (body.schema !== undefined && refusesNothing(body.schema)),
        content: contentOf(body, 'input', 'the body'),
      },
      responses: mapValues(responses, (response, status) => {
        const rules = {
          description: is.string,
          codes: STRINGS,
          schema: SCHEMA,
          types: STRINGS,
          headers: is.object,
        };
        checkOptions(`${subject} response ${status}`, response, rules);
        return {
          description: response.description,
          codes: response.codes ?? [],
          content:
            response.schema || response.types ? contentOf(response, 'output', `the ${status} response`) : {},
          headers: headersOf(response.headers),
        };
      }),
    };
  }

  function contentOf(
    { types = [JSON_TYPE], schema = {} }: { types?: readonly string[]; schema?: ApiSchema },
    direction: Direction,
    what: string,
  ): Content {
    const converted = schemas.convert(schema, direction, `${what} of ${target}`);
    return Object.fromEntries(types.map((type) => [type, [converted]]));
  }

  function headersOf(headers: ApiHeaders = {}): Record<string, object> {
    return mapValues(headers, (header, name) => {
      if (typeof header === 'string') return { description: header, schema: { type: 'string' } };
      const { description, ...schema } = schemas.convert(header, 'output', `the ${name} header of ${target}`);
      return { description, schema };
    });
  }

  function parametersOf(parameter: ApiParameter): Parameter[] {
    checkOptions(`${subject} parameter`, parameter, {
      in: is.required(is.oneOf('path', 'query', 'header', 'cookie')),
      name: parameter.schema ? is.string : is.required(is.string),
      schema: SCHEMA,
      required: is.boolean,
      description: is.string,
    });
    const { in: place, name, required = false, description } = parameter;
    const schema =
      parameter.schema && schemas.convert(parameter.schema, 'input', `the ${place} parameters of ${target}`);
    return name === undefined
      ? split(place, schema as JsonSchema)
      : [{ name, in: place, required, description, schema }];
  }

  /** One parameter for each property of an object's schema. */
  function split(place: Parameter['in'], schema: JsonSchema): Parameter[] {
    const {
      properties = {},
      required = [],
      allOf = [],
      anyOf,
      oneOf,
    } = schemas.resolve(schema) as ObjectSchema;
    const operationOf = (list: Parameter[]): Operation => ({
      ...HANDLER,
      parameters: Object.fromEntries(list.map((one) => [keyOf(one), one])),
    });
    const own = Object.entries(properties).map(([name, property]) => ({
      name,
      in: place,
      required: required.includes(name),
      description: property.description as string | undefined,
      schema: property,
    }));
    // A header or a query is never null, so a union's members without properties do not count.
    const choices = (anyOf ?? oneOf ?? []).map((one) => split(place, one)).filter((list) => list.length > 0);
    const parts = [own, ...allOf.map((one) => split(place, one))].map(operationOf);
    if (choices.length > 0) parts.push(choices.map(operationOf).reduce(either));
    return Object.values(parts.reduce(both).parameters);
  }

  return steps.some((step) => descriptionOf(step).hidden) ? undefined : fold(steps, HANDLER);
}

interface ObjectSchema extends Partial<Record<'allOf' | 'anyOf' | 'oneOf', JsonSchema[]>> {
  properties?: Record<string, JsonSchema>;
  required?: string[];
}

function keyOf({ in: place, name }: Parameter): string {
  return `${place} ${place === 'header' ? name.toLowerCase() : name}`;
}
