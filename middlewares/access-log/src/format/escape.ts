const UNSAFE = /[^\x20\x21\x23-\x5b\x5d-\x7e]/;
const EACH_UNSAFE = new RegExp(UNSAFE, 'gu');
const NAMED: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
};

/** Apache's escaping for text from the wire, in which Node gives each byte as one character. */
export function escapeBytes(text: string): string {
  if (!UNSAFE.test(text)) return text;
  return text.replace(EACH_UNSAFE, (one) => NAMED[one] ?? toHex(one, one > '\xff' ? 'utf8' : 'latin1'));
}

/** Apache's escaping for decoded text, such as a user's name, which it sees as UTF-8. */
export function escapeText(text: string): string {
  return UNSAFE.test(text) ? text.replace(EACH_UNSAFE, (one) => NAMED[one] ?? toHex(one, 'utf8')) : text;
}

function toHex(character: string, encoding: BufferEncoding): string {
  return Buffer.from(character, encoding).toString('hex').replace(/../g, '\\x$&');
}
