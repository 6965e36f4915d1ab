import {
  defineMiddleware,
  HttpError,
  type HttpRequest,
  type HttpResponse,
  json,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  CODES,
  createHeaders,
  exchangeOf,
  exposedError,
  isResponse,
  type KnownLayer,
  reportToStderr,
  resultError,
  withReporter,
} from '@plyware/core/kit';
import { createRedactor } from '@plyware/redact';
import { detailsOf, linesOf } from './details.js';
import { compileExposure } from './expose.js';
import { type ErrorFormatFunction, FORMATS } from './formats.js';
import { checkRecoverOptions, type ErrorPage, type RecoverOptions, SUBJECT } from './options.js';
import { type Problem, problemIn, problemOf } from './problem.js';
import { readableFor } from './readable.js';
import { hidesUnknownCommit, withContent, withRendering } from './replace.js';
import { createReporter } from './report.js';

/** A response whose body is the problem's document. */
interface Refusal {
  readonly response: HttpResponse;
  readonly problem: Problem;
}

type Answer = HttpResponse | Promise<HttpResponse>;

const ORDER: KnownLayer = {
  name: 'recover',
  inside: { compress: 'an error that has been compressed cannot be mapped or put in another format' },
};

const VARY = { headers: createHeaders({ vary: 'Accept' }) };
const NO_STORE = { headers: createHeaders({ 'cache-control': 'no-store' }) };

/**
 * Reports unexpected errors, and gives every refusal from the layers inside it the form that clients expect.
 * @example recover({ report: 'json', pages: { 404: () => html('<h1>Not found</h1>') } })
 */
export function recover(options: RecoverOptions = {}): Middleware {
  checkRecoverOptions(options);
  const { report, format = 'problem', map, pages = {}, reportClientErrors, exposeClientErrors } = options;
  const redactor = createRedactor({ names: options.redact });
  const reporter = createReporter(report ?? 'text', redactor);
  const maySeeTraces = compileExposure(options.exposeTo);

  function withTrace(request: HttpRequest, refusal: Refusal): Refusal {
    const { status, error } = refusal.response;
    const hasNoTrace = error === undefined || (error instanceof HttpError && error.cause === undefined);
    if ((status < 500 && !exposeClientErrors) || hasNoTrace || !maySeeTraces(request)) return refusal;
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
    // 499 is no refusal: the client has left.
    if (reportClientErrors && given.status < 499) request.report(given.error ?? new HttpError(given.status));
    const document = problemIn(given);
    let refusal = document && { response: given.with(VARY), problem: document };
    if (refusal)
      refusal = withTrace(request, (map && mapped(map, request, refusal, reportClientErrors)) ?? refusal);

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
        // Unless the server has a reporter, the outermost `recover` also hears of the layers outside it.
        const exchange = exchangeOf(request);
        let inner = request;
        if (exchange.reporter === reportToStderr) exchange.reporter = reporter;
        else if (report !== undefined) inner = withReporter(request, reporter);
        return mapResponse(next(inner), (response) =>
          response.status < 400 ? response : respond(inner, response),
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
  reportClientErrors = false,
): Refusal | undefined {
  const { status, error } = response;
  // Past a point of no return, a tidy 4xx would tell the client that nothing was stored.
  if (problem.code === CODES.commitUnknown || error === undefined) return undefined;
  try {
    // An error that was made for the client needs no mapping, and nor does one that a layer has answered for.
    const isForClient = error instanceof HttpError || (Object(error).expose === true && status < 500);
    if (isForClient || status !== (exposedError(error)?.status ?? 500)) return undefined;
    const shown: unknown = map(error, request);
    if (shown === undefined || shown === null) return undefined;
    if (!(shown instanceof HttpError)) throw resultError(SUBJECT, 'map', shown, 'an HttpError or undefined');
    const changed = response.with({ status: shown.status, headers: shown.headers });
    const refusal = refusalOf(changed, problemOf(shown, problem.requestId));
    // A 5xx is still the server's fault, however well it is put.
    if (shown.status < 500 && !reportClientErrors) exchangeOf(request).dismiss(error);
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
  return withContent(response, isResponse(result) ? result : json(result));
}

/** Conditions and ranges apply only to a success (RFC 9110 §13.2.1), so a page made with `file()` must not see them. */
const UNCONDITIONAL = {
  headers: {
    'if-match': null,
    'if-none-match': null,
    'if-modified-since': null,
    'if-unmodified-since': null,
    range: null,
  },
};

async function paged(
  page: ErrorPage,
  request: HttpRequest,
  response: HttpResponse,
  problem: Problem,
): Promise<HttpResponse | undefined> {
  const result: unknown = await page(request.with(UNCONDITIONAL), problem, response.error);
  if (result === undefined) return undefined;
  if (!isResponse(result)) throw resultError(SUBJECT, 'pages', result, 'a response or undefined');
  return withContent(response, result);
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
