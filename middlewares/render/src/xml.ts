/** Names that are plainly safe. A colon would need a namespace, and names that start with "xml" are reserved. */
const NAME = /^(?!xml)[a-z_][\w.-]*$/i;
/** What XML 1.0 §2.2 has no way to write, not even as a reference. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** JSON data as an XML document, or undefined if it holds a character that XML cannot. */
export function toXml(data: unknown): string | undefined {
  const document = `<?xml version="1.0" encoding="UTF-8"?>\n${element('response', data)}\n`;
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
