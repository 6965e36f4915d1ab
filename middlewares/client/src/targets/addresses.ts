import { lookup as systemLookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import type { HttpRequest } from '@plyware/core';
import {
  CODES,
  checkOptions,
  guard,
  setupError,
  systemClock,
  untilAborted,
  withDeadline,
} from '@plyware/core/kit';
import { failure } from '@plyware/upstream';
import { UPSTREAM_RULES, type UpstreamOptions } from '../upstream/options.js';
import { createSender } from '../upstream/upstream.js';
import { BASE_URL } from '../urls.js';
import type { Addresses, Target } from './targets.js';

const SUBJECT = 'client addressesOf()';

/** Each address of the URL's host as a target. The Host header and the certificate check still use the host name. */
export function addressesOf(
  baseUrl: string | URL,
  options: Omit<UpstreamOptions, 'baseUrl' | 'socketPath'> = {},
): Addresses {
  if (!BASE_URL.accepts(baseUrl)) throw setupError(SUBJECT, `takes ${BASE_URL.expects}.`);
  const { baseUrl: _, socketPath: __, ...rules } = UPSTREAM_RULES;
  checkOptions(SUBJECT, options, rules);
  const { lookup = systemLookup, connectTimeoutMs = 10_000 } = options;
  const { send, close } = createSender(SUBJECT, { ...options, baseUrl });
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
