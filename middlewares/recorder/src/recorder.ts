import {
  defineMiddleware,
  type HttpRequest,
  type Middleware,
  mapResponse,
  type Outcome,
} from '@plyware/core';
import { booleanResult, checkOptions, is, type KnownLayer, optionError } from '@plyware/core/kit';
import { createRedactor } from '@plyware/redact';
import { captureRequest, captureStream } from './capture.js';
import { createRecord, type Recording, type Settings } from './create-record.js';
import type { ExchangeRecord } from './record.js';

export interface RecorderOptions {
  /** Is called with a record of each request, once the response is sent or the client has disconnected. Required. */
  onRecord: (record: ExchangeRecord) => unknown;
  /** Also records both sides' headers. Default: false. */
  headers?: boolean;
  /** Also records the start of both bodies. Default: false. */
  bodies?: boolean;
  /** How much of each body is recorded. Default: 64 KiB. */
  maxBodyBytes?: number;
  /** More names of headers, parameters and fields to mask. Default: none. */
  redact?: readonly string[];
  /** Is called when a request arrives; true leaves it out. Default: none. */
  skip?: (request: HttpRequest) => boolean;
}

const ORDER: KnownLayer = {
  name: 'recorder',
  inside: { realIp: "records show the proxy's address in place of the client's" },
};

/**
 * Records each exchange: always its status, size and times, and on request its headers and bodies.
 * @example recorder({ headers: true, onRecord: (record) => console.log(formatRecord(record)) })
 */
export function recorder(options: RecorderOptions): Middleware {
  checkOptions('recorder', options, {
    onRecord: is.required(is.function),
    headers: is.boolean,
    bodies: is.boolean,
    maxBodyBytes: is.bytes,
    redact: is.listOf(is.string),
    skip: is.function,
  });
  const { onRecord, headers = false, bodies = false, maxBodyBytes = 64 * 1024, redact, skip } = options;
  if (!bodies && options.maxBodyBytes !== undefined) {
    throw optionError('recorder', 'maxBodyBytes', maxBodyBytes, 'It needs `bodies: true`.');
  }
  const settings: Settings = { headers, bodies, maxBodyBytes, redactor: createRedactor({ names: redact }) };
  // A layer further out may call this one several times for a request. The last call is the one recorded.
  const latest = new WeakMap<Outcome['annotations'], Recording>();

  function finish(recording: Recording, outcome: Outcome): unknown {
    if (latest.get(outcome.annotations) !== recording) return undefined;
    return mapResponse(createRecord(recording, outcome, settings), onRecord);
  }

  return defineMiddleware(
    ORDER,
    (next) =>
      function recorder(request) {
        if (skip && isSkipped(skip, request)) return next(request);

        const recording: Recording = {
          request,
          received: bodies ? captureRequest(request, maxBodyBytes) : undefined,
        };
        latest.set(request.annotations, recording);
        request.onFinish((outcome) => finish(recording, outcome));
        if (!bodies) return next(request);

        return mapResponse(next(request), (response) => {
          const [watched, capture] = captureStream(response, maxBodyBytes);
          recording.streamed = capture;
          return watched;
        });
      },
  );
}

/** If `skip` fails, the request is served but not recorded: it may be one that was meant to stay private. */
function isSkipped(skip: (request: HttpRequest) => unknown, request: HttpRequest): boolean {
  try {
    return booleanResult('recorder', 'skip', skip(request));
  } catch (error) {
    request.report(error);
    return true;
  }
}
