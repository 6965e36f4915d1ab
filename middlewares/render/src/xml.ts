import { type HttpResponse, json, type ResponseOptions } from '@plyware/core';
import { checkOptions, is, setupError } from '@plyware/core/kit';

export interface XmlOptions extends ResponseOptions {
  /** The name of the outermost element. Default: "response". */
  root?: string;
}

/** Names that are plainly safe. A colon would need a namespace, and names that start with "xml" are reserved. */
const NAME = /^(?!xml)[a-z_][\w.-]*$/i;
/** What XML 1.0 §2.2 has no way to write, not even as a reference. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/**
 * A response with the value as XML. It shows what `json` would, so `toJSON` counts.
 * @example
 * xml({ id: 7 }, { root: 'order' }); // <order><id>7</id></order>
 */
export function xml(value: unknown, options: XmlOptions = {}): HttpResponse {
  checkOptions('render xml()', options, {
    root: is.matching(NAME, 'an element name'),
    status: is.anything,
    headers: is.object,
  });
  const { root, status, headers } = options;
  const response = json(value, { status });
  const body = toXml(JSON.parse(response.body as string), root);
  if (body === undefined)
    throw setupError('render xml()', 'the value has a control character that XML cannot hold.');
  return response
    .with({ body, headers: { 'content-type': 'application/xml; charset=utf-8' } })
    .with({ headers });
}

/** JSON data as an XML document, or undefined if it holds a character that XML cannot. */
export function toXml(data: unknown, root = 'response'): string | undefined {
  const document = `<?xml version="1.0" encoding="UTF-8"?>\n${element(root, data)}\n`;
  return UNWRITABLE.test(document) ? undefined : document;
}

function element(key: string, data: unknown): string {
  const isName = NAME.test(key);
  const name = isName ? key : 'entry';
  const opening = isName ? key : `entry key="${key.replace(/[&<>"\t\n\r]/g, reference)}"`;
  return data === null ? `<${opening} nil="true"/>` : `<${opening}>${content(data)}</${name}>`;
}

function content(data: unknown): string {
  if (Array.isArray(data)) return data.map((item) => element('item', item)).join('');
  if (typeof data !== 'object') return String(data).replace(/[&<>\r]/g, reference);
  return Object.entries(data as object)
    .map(([key, item]) => element(key, item))
    .join('');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

function reference(character: string): string {
  return `&${ENTITIES[character] ?? `#${character.charCodeAt(0)}`};`;
}
