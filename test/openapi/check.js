import { openapi } from '@plyware/openapi';
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';

export const info = { title: 'Shop', version: '1.0.0' };

/** The document of a handler, once an outside validator has accepted it. */
export async function documentOf(t, app, options) {
  const document = openapi({ info, ...options }).document(app);
  await assertValid(t, document);
  return document;
}

export async function assertValid(t, document) {
  const validator = new Validator();
  t.deepEqual(await validator.validate(structuredClone(document)), { valid: true });
  t.notThrows(() => validator.resolveRefs());
}

/** Each operation as "get /path", with its statuses other than the 2XX and the 500 that any may have. */
export function refusalsIn({ paths }) {
  const entries = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { responses }]) => [
      `${method} ${path}`,
      Object.keys(responses)
        .filter((status) => !['2XX', '500'].includes(status))
        .join(' '),
    ]),
  );
  return Object.fromEntries(entries);
}

/** Whether a value fits a schema of the document. */
export function fits({ components }, schema, value) {
  return new Ajv({ strict: false, validateFormats: false }).validate({ ...schema, components }, value);
}

/** The problem codes that a response of the document names. */
export function codesOf({ content }) {
  const code = content?.['application/problem+json']?.schema.allOf?.[1].properties.code;
  return code?.enum ?? code?.examples ?? [];
}
