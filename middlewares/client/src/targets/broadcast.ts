import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { checkOptions, is, optionError, setupError } from '@plyware/core/kit';
import type { Upstream } from '../upstream/upstream.js';
import {
  bufferBody,
  checkTargets,
  type SuccessRule,
  startAttempt,
  successRule,
  type Targets,
} from './targets.js';

/** The result from one target. */
export interface BroadcastResult {
  /** The base URL, the address, or for a handler its index in the list. */
  readonly target: string;
  /** Its `error` is set if the target did not respond. */
  readonly response: HttpResponse;
  readonly isSuccess: boolean;
}

export interface BroadcastOptions {
  /** The successes needed to return the first of them. With fewer, the first failure is returned. Default: all. */
  minSuccesses?: number;
  /** Default: a status below 400. */
  isSuccess?: SuccessRule;
  /** Makes the response from all results, which are in the order of the targets. Default: see `minSuccesses`. */
  combine?: (
    results: readonly BroadcastResult[],
    request: HttpRequest,
  ) => HttpResponse | Promise<HttpResponse>;
  /** A longer streamed body is a 413, and no target is called. Default: 1 MiB. */
  maxBufferBytes?: number;
}

const SUBJECT = 'client broadcast()';

/**
 * A handler that sends each request to all targets at once, and waits for them all.
 * @example createClient({ handler: broadcast(['https://cache-1.example', 'https://cache-2.example']) })
 */
export function broadcast(targets: Targets, options: BroadcastOptions = {}): Upstream {
  const { find, close } = checkTargets(SUBJECT, targets);
  checkOptions(SUBJECT, options, {
    minSuccesses: is.integer(1),
    isSuccess: is.function,
    combine: is.function,
    maxBufferBytes: is.bytes,
  });
  const { minSuccesses, combine, maxBufferBytes = 1024 * 1024 } = options;
  if (combine && minSuccesses) throw setupError(SUBJECT, 'takes "combine" or "minSuccesses", not both.');
  if (minSuccesses && Array.isArray(targets) && minSuccesses > targets.length)
    throw optionError(
      SUBJECT,
      'minSuccesses',
      minSuccesses,
      `It must be at most the ${targets.length} targets.`,
    );
  const isSuccess = successRule(SUBJECT, options.isSuccess);

  async function broadcast(request: HttpRequest): Promise<HttpResponse> {
    const found = await find(request);
    await bufferBody(request, maxBufferBytes);
    const results = await Promise.all(
      found.map(async (target): Promise<BroadcastResult> => {
        const response = await startAttempt(target, request).response;
        return { target: target.name, response, isSuccess: isSuccess(response, request) };
      }),
    );
    if (combine) return combine(results, request);

    const isEnough = results.filter((result) => result.isSuccess).length >= (minSuccesses ?? results.length);
    const chosen = results.find((result) => result.isSuccess === isEnough);
    for (const result of results) if (result !== chosen) result.response.release();
    return (
      chosen?.response ?? problem(502, 'Too few upstream servers were found.', { code: 'upstream_too_few' })
    );
  }

  return Object.assign(broadcast, { close });
}
