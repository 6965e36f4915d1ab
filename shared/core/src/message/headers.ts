import { isToken, mergeVary } from '../http/fields.js';
import { describe } from '../support/text.js';
import { warnOnRead } from '../support/warnings.js';

/** A header's value. `null` removes the header and `undefined` leaves it as it is. */
export type HeaderValue = string | number | readonly string[] | null | undefined;

/** Headers to set: a record, pairs such as a Fetch `Headers`, or those of a request or response. */
export type HeadersInit = Readonly<Record<string, HeaderValue>> | Iterable<readonly [string, string]>;

/** Read-only headers. Names ignore case, and iteration gives them in lower case. */
export interface HttpHeaders extends Iterable<[name: string, value: string]> {
  /** The value, or `null`. Several values are joined by commas. */
  get(name: string): string | null;
  has(name: string): boolean;
  /** Each Set-Cookie value by itself, since those cannot be joined. */
  getSetCookie(): string[];
  /** Names and values in turn: `[name, value, name, value, ...]`. */
  readonly flat: readonly string[];
}

type HeaderRecord = Readonly<Record<string, string | string[] | undefined>>;

const COMMON_NAMES = [
  'accept',
  'authorization',
  'content-length',
  'content-type',
  'cookie',
  'host',
  'origin',
  'referer',
  'user-agent',
  'x-api-key',
  'x-forwarded-for',
  'x-request-id',
];
const FORBIDDEN_IN_VALUE = /[^\t\x20-\x7e\x80-\xff]/;

abstract class BaseHeaders implements HttpHeaders {
  abstract readonly flat: readonly string[];
  abstract get(name: string): string | null;

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  getSetCookie(): string[] {
    return [...this].filter(([name]) => name === 'set-cookie').map(([, value]) => value);
  }

  [Symbol.iterator](): Iterator<[string, string]> {
    return pairsOf(this.flat).values();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return [...this];
  }
}
for (const name of COMMON_NAMES)
  warnOnRead(BaseHeaders.prototype, name, `Headers are not properties. Write headers.get('${name}').`);

/** Headers in the flat form that `writeHead` takes. Only Set-Cookie occurs more than once. */
class ListHeaders extends BaseHeaders {
  readonly #flat: readonly string[];

  constructor(flat: readonly string[]) {
    super();
    this.#flat = flat;
    Object.freeze(this);
  }

  /** A copy, since requests may share these headers. A frozen array would be slower to read and to copy. */
  get flat(): string[] {
    return this.#flat.slice();
  }

  get(name: string): string | null {
    const wanted = name.toLowerCase();
    const at = indexOfName(this.#flat, wanted);
    if (at < 0) return null;
    return wanted === 'set-cookie' ? this.getSetCookie().join(', ') : (this.#flat[at + 1] as string);
  }

  static putAll(flat: string[], headers: ListHeaders): void {
    const checked = headers.#flat;
    for (let at = 0; at < checked.length; at += 2)
      put(flat, checked[at] as string, checked[at + 1] as string);
  }
}

/** A view of headers that Node has parsed already. */
class RecordHeaders extends BaseHeaders {
  readonly #record: HeaderRecord;

  constructor(record: HeaderRecord) {
    super();
    this.#record = record;
  }

  get(name: string): string | null {
    const value = this.#record[name.toLowerCase()];
    if (typeof value === 'string') return value;
    return Array.isArray(value) ? value.join(', ') : null;
  }

  get flat(): readonly string[] {
    const flat: string[] = [];
    for (const name of Object.keys(this.#record)) {
      const value = this.#record[name];
      const isPseudoHeader = name.startsWith(':');
      if (isPseudoHeader || value === undefined) continue;
      if (Array.isArray(value)) for (const one of value) flat.push(name, one);
      else flat.push(name, value);
    }
    return flat;
  }
}

export const NO_HEADERS: HttpHeaders = new ListHeaders([]);

/** Checks headers once, so that `response.with({ headers })` need not do it for each request. */
export function createHeaders(init: HeadersInit): HttpHeaders {
  return changeHeaders(NO_HEADERS, init);
}

/** @internal Wraps a record with lower-case names, such as `req.headers`, without copying or checking it. */
export function viewHeaders(record: HeaderRecord): HttpHeaders {
  return new RecordHeaders(record);
}

/**
 * A copy in which each change replaces its header, except that Vary is merged and Set-Cookie added to.
 * @internal
 */
export function changeHeaders(base: HttpHeaders, changes: HeadersInit): HttpHeaders {
  const flat = base instanceof ListHeaders ? base.flat : base.flat.slice();
  if (changes instanceof ListHeaders) {
    ListHeaders.putAll(flat, changes);
  } else if (typeof changes !== 'object' || changes === null) {
    throw new TypeError(`Headers must be an object such as { 'x-name': 'value' }, not ${describe(changes)}.`);
  } else if (Symbol.iterator in changes) {
    for (const [name, values] of groupByName(changes as Iterable<[string, string]>))
      apply(flat, name, values);
  } else {
    for (const name of Object.keys(changes)) apply(flat, checkName(name), changes[name]);
  }
  return new ListHeaders(flat);
}

/** @internal A flat list of names and values as pairs. */
export function pairsOf(flat: readonly string[]): [string, string][] {
  return flat.flatMap((name, at) => (at % 2 === 0 ? [[name, flat[at + 1] as string]] : []));
}

function groupByName(pairs: Iterable<readonly [string, string]>): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [given, value] of pairs) {
    const name = checkName(given);
    const group = groups.get(name);
    if (group) group.push(value);
    else groups.set(name, [value]);
  }
  return groups;
}

function apply(flat: string[], name: string, value: HeaderValue): void {
  if (value === undefined) return;
  if (value === null) {
    for (let at = indexOfName(flat, name); at >= 0; at = indexOfName(flat, name)) flat.splice(at, 2);
  } else if (!Array.isArray(value)) {
    put(flat, name, checkValue(name, value));
  } else if (name === 'set-cookie') {
    for (const cookie of value) put(flat, name, checkValue(name, cookie));
  } else if (value.length > 0) {
    put(flat, name, value.map((one) => checkValue(name, one)).join(name === 'cookie' ? '; ' : ', '));
  }
}

function put(flat: string[], name: string, value: string): void {
  const at = name === 'set-cookie' ? -1 : indexOfName(flat, name);
  if (at < 0) flat.push(name, value);
  else flat[at + 1] = name === 'vary' ? mergeVary(flat[at + 1] as string, value) : value;
}

function indexOfName(flat: readonly string[], name: string): number {
  for (let at = 0; at < flat.length; at += 2) if (flat[at] === name) return at;
  return -1;
}

function checkName(name: string): string {
  if (isToken(name)) return name.toLowerCase();
  throw new TypeError(`${describe(name)} is not a valid header name (RFC 9110 §5.1).`);
}

// Checked here, not when the head is written, so that a bad value fails before anything is committed.
function checkValue(name: string, value: unknown): string {
  if (typeof value !== 'string') {
    if (Number.isFinite(value)) return String(value);
    throw new TypeError(`The header "${name}" must be a string or a number, not ${describe(value)}.`);
  }
  if (!FORBIDDEN_IN_VALUE.test(value)) return value;
  const at = value.search(FORBIDDEN_IN_VALUE);
  const character = (value.codePointAt(at) as number).toString(16).toUpperCase().padStart(4, '0');
  throw new TypeError(
    `The header "${name}" has the character U+${character} at index ${at}, which HTTP does not allow. Percent-encode or remove it.`,
  );
}
