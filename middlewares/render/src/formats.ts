import { encode } from '@msgpack/msgpack';
import { createHeaders, is, parseMediaType, resultError } from '@plyware/core/kit';
import { toPlainText } from './plain-text.js';
import { dataOf, type Form } from './rewrite.js';
import { toXml } from './xml.js';

export type FormatName = 'json' | 'msgpack' | 'xml' | 'text';

/** A format of your own. */
export interface CustomFormat {
  /** The Content-Type, such as "text/csv; charset=utf-8". */
  type: string;
  /** The body for the data of a JSON response, or undefined to send the JSON. */
  render(data: unknown): string | Uint8Array | undefined;
}

/** One media type that a client can ask for. JSON needs no form. */
export interface Offer {
  readonly type: string;
  readonly form?: Form;
}

/** Data that a client has stored can be of any depth, and text grows with the square of it. */
const MAX_DEPTH = 64;
const UTF8 = '; charset=utf-8';

export const OFFERS: Readonly<Record<FormatName, readonly Offer[]>> = {
  json: [{ type: 'application/json' }],
  msgpack: ['msgpack', 'vnd.msgpack', 'x-msgpack'].map((name) => builtIn(`application/${name}`, encode)),
  xml: ['application', 'text'].map((group) => builtIn(`${group}/xml${UTF8}`, toXml)),
  text: [builtIn(`text/plain${UTF8}`, toPlainText)],
};

export const FORMAT = is.anyOf(
  is.oneOf(...Object.keys(OFFERS)),
  is.rule('{ type, render } with a media type and a function', (format) => {
    const { type, render } = Object(format);
    return (
      is.headerValue.accepts(type) && /^[\w.+-]+\/[\w.+-]+(;|$)/.test(type) && is.function.accepts(render)
    );
  }),
);

export function offerOf(format: CustomFormat): Offer {
  const { type } = parseMediaType(format.type);
  const headers = createHeaders({ 'content-type': format.type, 'x-content-type-options': 'nosniff' });
  const form: Form = {
    mark: type,
    change(text, response) {
      const data = dataOf(text, response);
      const body = data === undefined ? undefined : format.render(data);
      if (body === undefined) return undefined;
      if (typeof body === 'string' || body instanceof Uint8Array) return { body, headers };
      throw resultError('render negotiate()', 'render', body, 'text, bytes or undefined');
    },
  };
  return { type, form };
}

function builtIn(type: string, render: (data: unknown) => ReturnType<CustomFormat['render']>): Offer {
  return offerOf({ type, render: (data) => (fits(data, MAX_DEPTH) ? render(data) : undefined) });
}

function fits(data: unknown, levels: number): boolean {
  if (typeof data !== 'object' || data === null) return true;
  return levels > 0 && Object.values(data).every((item) => fits(item, levels - 1));
}
