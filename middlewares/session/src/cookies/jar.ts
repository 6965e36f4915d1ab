import type { HttpResponse } from '@plyware/core';
import { checkOptions, setupError, withDefaults } from '@plyware/core/kit';
import { makePrivate, tooLate, varyByCookie } from '../response.js';
import { ATTRIBUTE_RULES, type CookieAttributes, formatCookie } from './attributes.js';
import { parseCookies, valuesOf } from './received.js';
import type { Signer } from './signature.js';

/** Reads the cookies that the request brought, and sets those of its response. */
export interface CookieJar {
  get(name: string): string | undefined;
  getAll(): Record<string, string>;
  /** The value, if we signed it under this name and it has not expired. */
  getSigned(name: string): string | undefined;
  set(name: string, value: string, attributes?: CookieAttributes): void;
  /** Sets a value that the client can read, and cannot change or keep past `maxAgeMs`. */
  setSigned(name: string, value: string, attributes?: CookieAttributes): void;
  /** Give the `path`, `domain` and `partitioned` that the cookie was set with. */
  delete(name: string, attributes?: CookieAttributes): void;
}

export const SUBJECT = 'session cookies()';

export class Jar implements CookieJar {
  readonly #header: string;
  readonly #defaults: CookieAttributes;
  readonly #signer: Signer | undefined;
  #received: Record<string, string | undefined> | undefined;
  /** Keyed as a browser tells cookies apart, so that only the last change to each is sent. */
  #outgoing: Map<string, { line: string; isRemoval: boolean }> | undefined;
  #closedBy: HttpResponse | undefined;

  constructor(header: string, defaults: CookieAttributes, signer: Signer | undefined) {
    this.#header = header;
    this.#defaults = defaults;
    this.#signer = signer;
  }

  get(name: string): string | undefined {
    return this.#read()[name];
  }

  getAll(): Record<string, string> {
    return { ...this.#read() } as Record<string, string>;
  }

  getSigned(name: string): string | undefined {
    const signer = this.#needSigner();
    if (this.get(name) === undefined) return undefined;
    return valuesOf(this.#header, name)
      .map((value) => signer.verify(name, value))
      .find((value) => value !== undefined);
  }

  set(name: string, value: string, attributes?: CookieAttributes): void {
    this.#write(name, checkValue(name, value), this.#complete(attributes));
  }

  setSigned(name: string, value: string, attributes?: CookieAttributes): void {
    const complete = this.#complete(attributes);
    this.#write(name, this.#needSigner().sign(name, checkValue(name, value), complete.maxAgeMs), complete);
  }

  delete(name: string, attributes?: CookieAttributes): void {
    this.#write(name, '', { ...this.#complete(attributes), maxAgeMs: 0 });
  }

  /** Sets the cookies on the response. A 5xx only deletes cookies, since what new ones refer to was rolled back. */
  close(response: HttpResponse): HttpResponse {
    this.#closedBy = response;
    const varied = this.#received ? varyByCookie(response) : response;
    if (!this.#outgoing) return varied;
    const lines = [...this.#outgoing.values()]
      .filter(({ isRemoval }) => isRemoval || response.status < 500)
      .map(({ line }) => line);
    return lines.length > 0 ? makePrivate(varied, lines) : varied;
  }

  #read(): Record<string, string | undefined> {
    this.#received ??= parseCookies(this.#header);
    return this.#received;
  }

  #complete(attributes: CookieAttributes = {}): CookieAttributes {
    checkOptions(SUBJECT, attributes, ATTRIBUTE_RULES);
    return withDefaults(this.#defaults, attributes);
  }

  #write(name: string, value: string, attributes: CookieAttributes): void {
    if (this.#closedBy) throw tooLate(SUBJECT, 'Set cookies before the handler returns.', this.#closedBy);
    const { domain = '', path = '/', partitioned = false, maxAgeMs } = attributes;
    const line = formatCookie(SUBJECT, name, value, attributes);
    this.#outgoing ??= new Map();
    this.#outgoing.set([name, domain, path, partitioned].join(';'), { line, isRemoval: maxAgeMs === 0 });
  }

  #needSigner(): Signer {
    if (!this.#signer) throw setupError(SUBJECT, 'signed cookies need the option "secrets".');
    return this.#signer;
  }
}

function checkValue(name: string, value: string): string {
  if (typeof value !== 'string') {
    throw setupError(SUBJECT, `the value of "${name}" must be a string, and is of type ${typeof value}.`);
  }
  // Half of a surrogate pair, as slice() can leave, cannot be percent-encoded.
  return value.replace(/\p{Surrogate}/gu, '\ufffd');
}
