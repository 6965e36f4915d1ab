import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { CODES, checkOptions, IDEMPOTENT_METHODS, is, isRepeatable, mayRunAgain } from '@plyware/core/kit';
import { canResend } from '../upstream/redirects.js';
import type { Upstream } from '../upstream/upstream.js';
import {
  type Attempt,
  bufferBody,
  cancelAttempt,
  checkTargets,
  type SuccessRule,
  startAttempt,
  successRule,
  type Target,
  type Targets,
} from './targets.js';

export interface FirstSuccessOptions {
  /** Calls all targets at once, and cancels the rest at the first success. Default: false, one after another. */
  parallel?: boolean;
  /** Default: a status below 400. */
  isSuccess?: SuccessRule;
  /** The methods that may reach several targets. An Idempotency-Key allows any method. Default: the idempotent ones. */
  methods?: readonly string[];
  /** A longer streamed body goes to the first target alone. Default: 1 MiB. */
  maxBufferBytes?: number;
}

const SUBJECT = 'client firstSuccess()';

/** Failures after which it is certain that no server has the request. */
const NOT_SENT = new Set<string>([CODES.upstreamUnreachable, CODES.circuitOpen]);

/**
 * A handler that gives the first success of several targets. If all fail: the first real response, or the last error.
 * @example createClient({ handler: firstSuccess(['https://eu.example', 'https://us.example']) })
 */
export function firstSuccess(targets: Targets, options: FirstSuccessOptions = {}): Upstream {
  const { find, close } = checkTargets(SUBJECT, targets);
  checkOptions(SUBJECT, options, {
    parallel: is.boolean,
    isSuccess: is.function,
    methods: is.listOf(is.method),
    maxBufferBytes: is.bytes,
  });
  const { parallel = false, maxBufferBytes = 1024 * 1024 } = options;
  const methods = new Set(options.methods ?? IDEMPOTENT_METHODS);
  const isSuccess = successRule(SUBJECT, options.isSuccess);

  async function firstSuccess(request: HttpRequest): Promise<HttpResponse> {
    const found = await find(request);
    // If buffering fails, the first target still gets all of a long body, or the error of a broken one.
    await bufferBody(request, maxBufferBytes).catch(() => {});
    if (!canResend(request)) return startAttempt(found[0] as Target, request).response;

    const canRepeat = isRepeatable(request, methods);
    const attempts: Attempt[] = [];
    const chosen = await (parallel && canRepeat
      ? race(found, request, attempts)
      : inSequence(found, request, attempts, canRepeat));
    const winner = chosen ?? (await mostInformative(attempts));
    for (const attempt of attempts) if (attempt !== winner) cancelAttempt(attempt);
    return winner.response;
  }

  async function inSequence(
    found: readonly Target[],
    request: HttpRequest,
    attempts: Attempt[],
    canRepeat: boolean,
  ): Promise<Attempt | undefined> {
    for (const target of found) {
      const attempt = startAttempt(target, request);
      attempts.push(attempt);
      const response = await attempt.response;
      if (!mayRunAgain(request.scope) || isSuccess(response, request)) return attempt;
      if (!canRepeat && !wasNotSent(response)) return attempt;
    }
    return undefined;
  }

  function race(
    found: readonly Target[],
    request: HttpRequest,
    attempts: Attempt[],
  ): Promise<Attempt | undefined> {
    attempts.push(...found.map((target) => startAttempt(target, request)));
    return new Promise((resolve) => {
      const judged = attempts.map(async (attempt) => {
        const response = await attempt.response;
        if (!attempt.scope.aborted && isSuccess(response, request)) resolve(attempt);
      });
      Promise.all(judged).then(() => resolve(undefined));
    });
  }

  return Object.assign(firstSuccess, { close });
}

function wasNotSent({ error }: HttpResponse): boolean {
  return error instanceof HttpError && NOT_SENT.has(error.code);
}

/** Prefers a server's own response to a connection error. */
async function mostInformative(attempts: readonly Attempt[]): Promise<Attempt> {
  for (const attempt of attempts) if ((await attempt.response).error === undefined) return attempt;
  return attempts.at(-1) as Attempt;
}
