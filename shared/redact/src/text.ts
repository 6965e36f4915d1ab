import { MASK, percentDecode, redactForm, redactUserinfo, type SecretNames } from '@plyware/core/kit';

/** How many times over JSON may be quoted inside JSON and still be searched. */
const MAX_NESTING = 3;

// Each pattern starts only where a word or tag does, which keeps the time linear.
const PAIR_START = /(?<![\w%.[\]-])([\w%.[\]-]+)=/g;
const PAIR_VALUE = /'[^'\n]*'?|[^\s&"<>]*/y;
const ELEMENT_START = /<([\w:.-]+)(?:\s[^<>]*)?(?<!\/)>/g;
const SCHEME = /\b(Bearer|Basic) ([\w.~+/-]{8,}=*)/g;
/** Text with none of these holds nothing to mask. */
const MAY_HOLD_SECRET = /["=@<%]|:\/\/|Bearer |Basic /;
/** A URL that was cut before its "@". Digits alone after the colon are a port. */
const TRUNCATED_USERINFO = /:\/\/[^/\s:[]*:(?!\d*(?:\W|$))[^/\s@]*$/;
const AFTER_NAME = /\s*:\s*/y;
const SCALAR = /[^\s,\]}]*/y;

/**
 * Masks secrets in JSON, XML and prose. It scans rather than parses, so it also works on text that was cut short,
 * on NDJSON and on events, and leaves the rest exactly as it was.
 */
export function redactText(text: string, names: SecretNames, depth = 0): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;
  if (depth > MAX_NESTING) return MASK;
  // XML inside JSON is found when its string is searched.
  const source = /^\s*</.test(text) ? redactElements(text, names) : text;
  let result = '';
  let at = 0;
  for (let start = source.indexOf('"'); start >= 0; start = source.indexOf('"', at)) {
    const before = source.slice(at, start);
    at = endOfString(source, start);
    const quoted = source.slice(start, at);
    const content = unquote(quoted);
    const isSecretValue = before.endsWith('=') && names.parameter(lastWord(before.slice(0, -1)));
    result += redactProse(before, names);
    result += isSecretValue ? `"${MASK}"` : redactString(quoted, content, names, depth);

    const colon = matchAt(AFTER_NAME, source, at);
    if (colon && names.field(content)) {
      result += `${colon}"${MASK}"`;
      at = endOfValue(source, at + colon.length);
    }
  }
  return result + redactProse(source.slice(at), names);
}

function redactString(quoted: string, content: string, names: SecretNames, depth: number): string {
  const redacted = redactText(content, names, depth + 1);
  return redacted === content ? quoted : JSON.stringify(redacted);
}

/** Text outside quotes: URLs, "name=value" and "Bearer ...". */
function redactProse(prose: string, names: SecretNames): string {
  if (!MAY_HOLD_SECRET.test(prose)) return prose;
  const text = redactUserinfo(prose)
    .replace(TRUNCATED_USERINFO, `://${MASK}`)
    .replace(
      SCHEME,
      (whole, scheme: string, word: string) => (/^[A-Z]?[a-z]+\.?$/.test(word) ? whole : `${scheme} ${MASK}`), // "Basic authentication" is no secret
    );
  let result = '';
  let at = 0;
  for (const { 0: start, 1: name = '', index } of text.matchAll(PAIR_START)) {
    if (index < at || !names.parameter(percentDecode(name))) continue;
    const value = matchAt(PAIR_VALUE, text, index + start.length);
    if (!value) continue;
    result += text.slice(at, index) + start + MASK;
    at = index + start.length + value.length;
  }
  // What is left to find is inside percent-encoded values.
  return (result + text.slice(at)).replace(/[^\s&<]+/g, (word) =>
    /%(?:25|3d|40)/i.test(word) ? redactForm(word, names.parameter) : word,
  );
}

function redactElements(text: string, names: SecretNames): string {
  let result = '';
  let at = 0;
  for (const { 0: tag, 1: name = '', index } of text.matchAll(ELEMENT_START)) {
    if (index < at || !names.field(name)) continue;
    const start = index + tag.length;
    const isData = text.startsWith('<![CDATA[', start);
    const end = text.indexOf(isData ? `</${name}` : '<', start);
    const content = text.slice(start, end < 0 ? undefined : end);
    if (!content.trim()) continue;
    result += text.slice(at, start) + MASK;
    at = start + content.length;
  }
  return result + text.slice(at);
}

/** A JSON string cannot hold a line break, so an unbalanced quote affects only its own line. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\n') return at;
    if (text[at] === '\\') at++;
  }
  return text.length;
}

function endOfValue(text: string, start: number): number {
  if (!/["[{]/.test(text.charAt(start))) return start + matchAt(SCALAR, text, start).length;
  let at = start;
  let open = 0;
  do {
    const character = text[at];
    if (character === '{' || character === '[') open++;
    if (character === '}' || character === ']') open--;
    at = character === '"' ? endOfString(text, at) : at + 1;
  } while (open > 0 && at < text.length);
  return at;
}

const ESCAPED: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Unlike JSON.parse, this takes a string that is cut short or badly escaped. */
function unquote(quoted: string): string {
  return quoted.slice(1).replace(/\\u([0-9a-fA-F]{4})|\\(.)|"/gs, (_, code?: string, letter: string = '') => {
    return code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPED[letter] ?? letter);
  });
}

function lastWord(text: string): string {
  return text.split(/[^\w.[\]-]/).at(-1) ?? '';
}

function matchAt(sticky: RegExp, text: string, index: number): string {
  sticky.lastIndex = index;
  return sticky.exec(text)?.[0] ?? '';
}

/** Masks the parts that have a secret name, and searches the others as text. */
export function redactMultipart(body: string, boundary: string, names: SecretNames): string {
  const delimiter = `--${boundary}`;
  return body
    .split(delimiter)
    .map((part) => redactPart(part, names))
    .join(delimiter);
}

function redactPart(part: string, names: SecretNames): string {
  const gap = /\r?\n\r?\n/.exec(part);
  if (!gap) return redactText(part, names);
  const head = part.slice(0, gap.index + gap[0].length);
  const [, quoted, bare] = /[; \t]name=(?:"([^"]*)"|([^;\s]*))/i.exec(head) ?? [];
  const isSecret = names.parameter(quoted ?? bare ?? '');
  return redactText(head, names) + (isSecret ? `${MASK}\r\n` : redactText(part.slice(head.length), names));
}
