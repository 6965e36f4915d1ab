import { lookup as systemLookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import type { AbortScope, Handler, HttpRequest, HttpResponse } from '@plyware/core';
import {
  abortReason,
  booleanResult,
  CODES,
  checkHandler,
  checkOptions,
  guard,
  is,
  setupError,
  systemClock,
  untilAborted,
  withDeadline,
} from '@plyware/core/kit';
import { failure } from '@plyware/upstream';
import { UPSTREAM_RULES, type UpstreamOptions } from '../upstream/options.js';
import { canResend } from '../upstream/redirects.js';
import { createSender, createUpstream } from '../upstream/upstream.js';
import { BASE_URL } from '../urls.js';

/** Base URLs and handlers, such as an `upstream` inside a breaker of its own, or `addressesOf(url)`. */
export type Targets = readonly (string | URL | Handler)[] | Addresses;

export interface Target {
  /** The base URL, the address, or for a handler its index in the list. */
  readonly name: string;
  readonly handler: Handler;
}

/** Targets that are looked up again for each request. Make them with `addressesOf`. */
export interface Addresses {
  find(request: HttpRequest): Promise<readonly Target[]>;
  close(): Promise<void>;
}

/** A request sent to one target. */
export interface Attempt {
  readonly scope: AbortScope;
  readonly response: Promise<HttpResponse>;
}

export type SuccessRule = (response: HttpResponse, request: HttpRequest) => boolean;

/** Turns either kind of `Targets` into `Addresses`. */
export function checkTargets(subject: string, given: Targets): Addresses {
  if (!Array.isArray(given) && is.withMethods('', 'find', 'close').accepts(given)) return given as Addresses;
  if (!Array.isArray(given) || given.length === 0)
    throw setupError(subject, 'needs a list of one or more base URLs or handlers, or addressesOf(url).');

  const handlers = given.map((target: unknown, index): Handler & { close?(): Promise<void> } => {
    if (BASE_URL.accepts(target)) return createUpstream(subject, { baseUrl: target as string });
    if (typeof target !== 'function')
      throw setupError(subject, `target ${index + 1} must be a handler, or ${BASE_URL.expects}.`);
    checkHandler(subject, target);
    return target as Handler;
  });
  const targets = handlers.map((handler, index) => ({
    name: String(typeof given[index] === 'function' ? index : given[index]),
    handler: guard(handler),
  }));
  return {
    find: async () => targets,
    close: async () => void (await Promise.all(handlers.map((handler) => handler.close?.()))),
  };
}

export function startAttempt({ handler }: Target, request: HttpRequest): Attempt {
  const scope = request.scope.fork();
  return { scope, response: Promise.resolve(handler(request.with({ scope }))) };
}

/** Stops an attempt that is not needed, and frees its connection. */
export function cancelAttempt({ scope, response }: Attempt): void {
  scope.abort(abortReason.discarded(499, 'Another target answered.'));
  response.then((unused) => unused.release());
}

/** Reads a streamed body into memory, so that each target can have it. It throws a 413 for a longer one. */
export async function bufferBody(request: HttpRequest, maxBytes: number): Promise<void> {
  if (!canResend(request)) await untilAborted(request.bytes({ maxBytes }), request.scope);
}

/** The user's rule. If it throws, the default decides: the call has been made, so its response must not be lost. */
export function successRule(subject: string, isSuccess: SuccessRule | undefined): SuccessRule {
  return (response, request) => {
    try {
      if (isSuccess) return booleanResult(subject, 'isSuccess', isSuccess(response, request));
    } catch (error) {
      request.report(error);
    }
    return response.status < 400;
  };
}

/**
 * Each address of the URL's host as a target. The Host header and the certificate check still use the host name.
 * @example broadcast(addressesOf('http://cache.example:8080'))
 */
export function addressesOf(
  baseUrl: string | URL,
  options: Omit<UpstreamOptions, 'baseUrl' | 'socketPath'> = {},
): Addresses {
  const subject = 'client addressesOf()';
  if (!BASE_URL.accepts(baseUrl)) throw setupError(subject, `takes ${BASE_URL.expects}.`);
  const { baseUrl: _, socketPath: __, ...rules } = UPSTREAM_RULES;
  checkOptions(subject, options, rules);
  const { lookup = systemLookup, connectTimeoutMs = 10_000 } = options;
  const { send, close } = createSender(subject, { ...options, baseUrl });
  const name = new URL(baseUrl).hostname.replace(/^\[|\]$/g, '');

  async function find({ scope }: HttpRequest): Promise<Target[]> {
    const finding = lookUpAll(lookup, name, connectTimeoutMs).catch((error) => {
      throw failure(CODES.upstreamUnreachable, error);
    });
    return (await untilAborted(finding, scope)).map((address) => ({
      name: address,
      handler: guard((request: HttpRequest) => send(request, address)),
    }));
  }

  return { find, close };
}

function lookUpAll(lookup: LookupFunction, name: string, limitMs: number): Promise<string[]> {
  const finding = new Promise<string[]>((resolve, reject) => {
    lookup(name, { all: true }, (error, found) => {
      const entries = Array.isArray(found) ? found.map(({ address }) => address) : [found];
      const addresses = [...new Set(entries)].filter((address) => isIP(address) !== 0);
      if (error || addresses.length === 0) reject(error ?? new Error(`${name} has no address.`));
      else resolve(addresses);
    });
  });
  return withDeadline(finding, limitMs, systemClock, () => new Error(`The lookup of ${name} took too long.`));
}
