import { inspect } from 'node:util';

/** A short rendering of any value on one line, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 100 ? `${value.slice(0, 100)}...` : value);
  const text = inspect(value, { depth: 0, breakLength: Infinity, compact: true, maxArrayLength: 5 });
  return text.length > 160 ? `${text.slice(0, 160)}...` : text;
}

/** Shows control characters as `\xhh`, so that a client's text cannot start a line or steer a terminal. */
export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/**
 * JSON with no character that a terminal or a line splitter acts on. `JSON.stringify` lets these few through.
 * @internal
 */
export function toJsonLine(value: object): string {
  return unicodeEscape(JSON.stringify(value), /[\x7f-\x9f\u2028\u2029]/g);
}

/** @internal The JSON Pointer (RFC 6901) to the value that a path of keys leads to. */
export function pointerTo(path: readonly unknown[]): string {
  return path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** The same JSON, with these characters written as `\uXXXX`. */
export function unicodeEscape(json: string, characters: RegExp): string {
  return json.replace(characters, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
