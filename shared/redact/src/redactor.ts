import {
  checkOptions,
  is,
  MASK,
  parseMediaType,
  redactForm,
  redactUrl,
  redactUserinfo,
  secretNames,
} from '@plyware/core/kit';
import { redactFields } from './fields.js';
import { redactMultipart, redactText } from './text.js';

export interface RedactorOptions {
  /** More names that hold secrets. Case and punctuation do not count. Default: none. */
  names?: readonly string[];
}

/** Each method gives its input back with "REDACTED" in place of every secret. */
export interface Redactor {
  /** A whole URL or a request's target. */
  url(url: string): string;
  /** Masks only the "user:password" of a URL. */
  userinfo(url: string): string;
  header(name: string, value: string): string;
  /** JSON, XML or prose, whole or cut short. */
  text(text: string): string;
  /** Like `text`, but it also knows forms and multipart bodies by their type. */
  body(text: string, contentType: string | null): string;
  /** A deep copy that `JSON.stringify` can always take. */
  fields(fields: object): Record<string, unknown>;
}

const URL_HEADER = /^(?:referer|(?:content-)?location)$|-ur[il]$/i;
const KNOWN_SCHEME = /^(?:Basic|Bearer|Digest|Negotiate|DPoP) /i;

/** Masks secrets, which it recognises by their field, parameter or header names. */
export function createRedactor(options: RedactorOptions = {}): Redactor {
  checkOptions('redact', options, { names: is.listOf(is.string) });
  const names = secretNames(options.names ?? []);

  return {
    url: (url) => redactUrl(url, names.parameter),
    userinfo: redactUserinfo,
    text: (text) => redactText(text, names),
    fields: (fields) => redactFields(fields, names),

    header(name, value) {
      if (names.header(name)) return (KNOWN_SCHEME.exec(value)?.[0] ?? '') + MASK;
      return URL_HEADER.test(name) ? redactUrl(value, names.parameter) : redactText(value, names);
    },

    body(text, contentType) {
      const { type, parameters } = parseMediaType(contentType);
      const boundary = type.startsWith('multipart/') && parameters.get('boundary');
      if (boundary) return redactMultipart(text, boundary, names);
      // Searched as text too, since `curl -d` sends JSON under a form's type.
      const isForm = type === 'application/x-www-form-urlencoded' && !/^\s*[[{]/.test(text);
      return redactText(isForm ? redactForm(text, names.parameter) : text, names);
    },
  };
}
