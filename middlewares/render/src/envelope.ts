import type { HttpRequest, Middleware } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';
import { type Form, formLayer, INSIDE_COMPRESS } from './rewrite.js';

export interface EnvelopeOptions {
  /** The member that holds the value. Default: "data". */
  field?: string;
  /** Leaves the response to a request as it is. Default: none is skipped. */
  skip?: (request: HttpRequest) => boolean;
}

const INSIDE = {
  ...INSIDE_COMPRESS,
  negotiate: 'only JSON gets the envelope, and the other formats go without',
  jsonp: 'scripts get no envelope',
  prettyJson: 'the envelope is not indented',
};

/** Wraps each successful JSON response as `{ "data": ... }`. */
export function envelope(options: EnvelopeOptions = {}): Middleware {
  checkOptions('render envelope()', options, { field: is.string, skip: is.function });
  const { field = 'data', skip } = options;
  const opening = `{${JSON.stringify(field)}:`;

  const form: Form = {
    mark: 'envelope',
    change: (text, { value }) => ({
      body: `${opening}${text}}`,
      value: value === undefined ? undefined : { [field]: value },
    }),
  };
  return formLayer({ name: 'envelope', inside: INSIDE }, form, skip);
}
