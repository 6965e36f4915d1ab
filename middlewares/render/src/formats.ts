import { createHeaders, is, parseMediaType, resultError } from '@plyware/core/kit';
import { writeMessagePack } from '@plyware/msgpack';
import { dataOf, dataWithBigInts } from './json-data.js';
import { toPlainText } from './plain-text.js';
import type { Transform } from './rewrite.js';
import { toXml } from './xml.js';

export type FormatName = 'json' | 'msgpack' | 'xml' | 'text';

/** A format of your own. */
export interface CustomFormat {
  /** The Content-Type, such as "text/csv; charset=utf-8". */
  type: string;
  /** The body for the data of a JSON response, or undefined to send the JSON. */
  render(data: unknown): string | Uint8Array | undefined;
}

/** One media type that a client can ask for. JSON needs no transform. */
export interface Offer {
  readonly type: string;
  readonly transform?: Transform;
}

/** Clients can store data of any depth, and indented output grows with the square of the depth. */
const MAX_DEPTH = 64;
const UTF8 = '; charset=utf-8';

export const OFFERS: Readonly<Record<FormatName, readonly Offer[]>> = {
  json: [{ type: 'application/json' }],
  msgpack: ['msgpack', 'vnd.msgpack', 'x-msgpack'].map((name) =>
    builtIn(`application/${name}`, writeMessagePack, dataWithBigInts),
  ),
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

export function offerOf(format: CustomFormat, read: typeof dataOf = dataOf): Offer {
  const { type } = parseMediaType(format.type);
  const headers = createHeaders({ 'content-type': format.type, 'x-content-type-options': 'nosniff' });
  const transform: Transform = {
    etagSuffix: type,
    change(text, response) {
      const data = read(text, response);
      const body = data === undefined ? undefined : format.render(data);
      if (body === undefined) return undefined;
      if (typeof body === 'string' || body instanceof Uint8Array) return { body, headers };
      throw resultError('render negotiate()', 'render', body, 'text, bytes or undefined');
    },
  };
  return { type, transform };
}

function builtIn(
  type: string,
  render: (data: unknown) => ReturnType<CustomFormat['render']>,
  read = dataOf,
): Offer {
  return offerOf(
    { type, render: (data) => (isWithinDepth(data, MAX_DEPTH) ? render(data) : undefined) },
    read,
  );
}

function isWithinDepth(data: unknown, levels: number): boolean {
  if (typeof data !== 'object' || data === null) return true;
  return levels > 0 && Object.values(data).every((item) => isWithinDepth(item, levels - 1));
}
