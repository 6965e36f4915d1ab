import { defineMiddleware, type HttpRequest, type Middleware, mapResponse, problem } from '@plyware/core';
import { checkOptions, createHeaders, is, isRead, type KnownLayer } from '@plyware/core/kit';
import { stripEtagSuffixes } from './etags.js';
import { INSIDE_COMPRESS, isSkipped, rewrite, type Transform } from './rewrite.js';

export interface JsonpOptions {
  /** The query parameter that names the function. Default: "callback". */
  parameter?: string;
  /** Leaves the response to a request as it is. Default: none is skipped. */
  skip?: (request: HttpRequest) => boolean;
}

const ETAG_SUFFIX = 'jsonp';
const MAX_NAME_LENGTH = 128;
const CALLBACK = /^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*|\[\d+\])*$/;
const SCRIPT = createHeaders({
  'content-type': 'text/javascript; charset=utf-8',
  'x-content-type-options': 'nosniff',
});

/**
 * Answers a GET that names a callback with a script that calls it. Any site can then read that response.
 * @example jsonp({ parameter: 'cb' })
 */
export function jsonp(options: JsonpOptions = {}): Middleware {
  checkOptions('render jsonp()', options, { parameter: is.string, skip: is.function });
  const { parameter = 'callback', skip } = options;
  const detail = `Must be one function name, such as "show" or "app.show", of at most ${MAX_NAME_LENGTH} characters.`;
  const refusal = problem(400, 'The callback is not valid.', {
    code: 'invalid_callback',
    extensions: { errors: [{ parameter, detail }] },
  });

  return defineMiddleware(
    { name: 'jsonp', inside: INSIDE_COMPRESS } satisfies KnownLayer,
    (next) =>
      function jsonp(request) {
        const [name, second] =
          isRead(request) && request.search !== '' ? request.query.getAll(parameter) : [];
        if (name === undefined || isSkipped('jsonp', skip, request)) return next(request);
        if (second !== undefined || name.length > MAX_NAME_LENGTH || !CALLBACK.test(name)) return refusal;

        const transform: Transform = {
          etagSuffix: ETAG_SUFFIX,
          change: (text) => ({ body: script(name, text), headers: SCRIPT }),
        };
        return mapResponse(next(stripEtagSuffixes(request, [ETAG_SUFFIX])), (response) =>
          rewrite(request, response, transform),
        );
      },
  );
}

function script(name: string, text: string): string {
  // As a literal, a "__proto__" key would set the prototype instead of being data.
  const data = text.includes('__proto__') ? `JSON.parse(${JSON.stringify(text)})` : text;
  const safe = data.replace(
    /[<\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  // The comment keeps the client from choosing the first bytes, by which a file's type is sniffed.
  return `/**/ typeof ${name} === 'function' && ${name}(${safe});`;
}
