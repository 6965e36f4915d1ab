import {
  defineMiddleware,
  HttpError,
  type HttpRequest,
  type HttpResponse,
  json,
  type LayerInfo,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  createHeaders,
  exchangeOf,
  exposedError,
  isResponse,
  reportToStderr,
  resultError,
} from '@plyware/core/kit';
import { createRedactor } from '@plyware/redact';
import { detailsOf, linesOf } from './details.js';
import { compileExposure } from './expose.js';
import { type ErrorFormatFunction, FORMATS } from './formats.js';
import { checkRecoverOptions, type ErrorPage, type RecoverOptions, SUBJECT } from './options.js';
import { COMMIT_UNKNOWN, type Problem, problemIn, problemOf } from './problem.js';
import { readableFor } from './readable.js';
import { hidesUnknownCommit, withContent, withRendering } from './replace.js';
import { createReporter } from './report.js';

/** A response whose body is the problem's document. */
interface Refusal {
  readonly response: HttpResponse;
  readonly problem: Problem;
}

type Answer = HttpResponse | Promise<HttpResponse>;

const ORDER: LayerInfo = {
  name: 'recover',
  inside: { compress: 'an error that has been compressed cannot be mapped or put in another format' },
};

const VARY = { headers: createHeaders({ vary: 'Accept' }) };
const NO_STORE = { headers: createHeaders({ 'cache-control': 'no-store' }) };

/** Reports unexpected errors, and gives every refusal from the layers inside it the form that clients expect. */
export function recover(options: RecoverOptions = {}): Middleware {
  checkRecoverOptions(options);
  const { report, format = 'problem', map, pages = {} } = options;
  const redactor = createRedactor({ names: options.redact });
  const reporter = createReporter(report ?? 'text', redactor);
  const maySeeTraces = compileExposure(options.exposeTo);

  function withTrace(request: HttpRequest, refusal: Refusal): Refusal {
    const { status, error } = refusal.response;
    const isPlanned = error === undefined || (error instanceof HttpError && error.cause === undefined);
    if (status < 500 || isPlanned || !maySeeTraces(request)) return refusal;
    const stack = linesOf(detailsOf(error, request, redactor));
    return refusalOf(refusal.response.with(NO_STORE), { ...refusal.problem, stack });
  }

  function render(request: HttpRequest, { response, problem }: Refusal): Answer {
    const rendering = readableFor(request.headers.get('accept'));
    if (rendering) return withRendering(response, problem, rendering);
    if (typeof format !== 'function')
      return format === 'problem' ? response : withRendering(response, problem, FORMATS[format]);
    return attempt(request, response, () => formatted(format, request, response, problem)).then(
      (result) => result ?? response,
    );
  }

  function respond(request: HttpRequest, given: HttpResponse): Answer {
    const document = problemIn(given);
    let refusal = document && { response: given.with(VARY), problem: document };
    if (refusal) refusal = withTrace(request, (map && mapped(map, request, refusal)) ?? refusal);

    const response = refusal?.response ?? given;
    const usual = (): Answer => (refusal ? render(request, refusal) : given);
    const page = pages[response.status];
    if (!page) return usual();
    const problem = refusal?.problem ?? problemOf(response.status, request.annotations.requestId);
    return attempt(request, response, () => paged(page, request, response, problem)).then(
      (result) => result ?? usual(),
    );
  }

  return defineMiddleware(
    ORDER,
    (next) =>
      function recover(request) {
        // Set on the way in, since an error may come after the answer: from a stream, or from work that timed out.
        const exchange = exchangeOf(request);
        if (report !== undefined || exchange.reporter === reportToStderr) exchange.reporter = reporter;
        return mapResponse(next(request), (response) =>
          response.status < 400 ? response : respond(request, response),
        );
      },
  );
}

function refusalOf(response: HttpResponse, problem: Problem): Refusal {
  return { response: withRendering(response, problem, FORMATS.problem), problem };
}

function mapped(
  map: NonNullable<RecoverOptions['map']>,
  request: HttpRequest,
  { response, problem }: Refusal,
): Refusal | undefined {
  const { status, error } = response;
  // Past a point of no return, a tidy 4xx would tell the client that nothing was stored.
  if (status !== 500 || problem.code === COMMIT_UNKNOWN || error === undefined) return undefined;
  try {
    if (exposedError(error)) return undefined;
    const shown: unknown = map(error, request);
    if (shown === undefined || shown === null) return undefined;
    if (!(shown instanceof HttpError)) throw resultError(SUBJECT, 'map', shown, 'an HttpError or undefined');
    const changed = response.with({ status: shown.status, headers: shown.headers });
    const refusal = refusalOf(changed, problemOf(shown, problem.requestId));
    // A 5xx is still the server's fault, however well it is put.
    if (shown.status < 500) exchangeOf(request).dismiss(error);
    return refusal;
  } catch (failure) {
    request.report(failure);
    return undefined;
  }
}

async function formatted(
  format: ErrorFormatFunction,
  request: HttpRequest,
  response: HttpResponse,
  problem: Problem,
): Promise<HttpResponse> {
  const result: unknown = await format(problem, request);
  if (typeof result !== 'object' || result === null)
    throw resultError(SUBJECT, 'format', result, 'an object or a response');
  return withContent(response, isResponse(result) ? result : json(result), response.status);
}

async function paged(
  page: ErrorPage,
  request: HttpRequest,
  response: HttpResponse,
  problem: Problem,
): Promise<HttpResponse | undefined> {
  const result: unknown = await page(request, problem);
  if (result === undefined) return undefined;
  if (!isResponse(result)) throw resultError(SUBJECT, 'pages', result, 'a response or undefined');
  // `html(page)` says 200 only because it says nothing, and an error must not pass for a success.
  return withContent(response, result, result.status < 300 ? response.status : result.status);
}

/** A user's replacement for the response, or undefined if it cannot be used: the error itself must still get out. */
async function attempt(
  request: HttpRequest,
  response: HttpResponse,
  replace: () => Promise<HttpResponse | undefined>,
): Promise<HttpResponse | undefined> {
  try {
    const replacement = await replace();
    if (!replacement || !hidesUnknownCommit(request, response, replacement)) return replacement;
    replacement.release();
  } catch (failure) {
    request.report(failure);
  }
  return undefined;
}
