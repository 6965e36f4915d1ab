import { type Clock, defineMiddleware, type HttpRequest, type Middleware, type Outcome } from '@plyware/core';
import {
  booleanResult,
  callSafely,
  checkOptions,
  is,
  type KnownLayer,
  setupError,
  systemClock,
} from '@plyware/core/kit';
import { createRedactor, type Redactor } from '@plyware/redact';
import { type AccessLogEntry, createEntry } from './format/entry.js';
import { escapeBytes } from './format/escape.js';
import { compileFormat, type LogFormat } from './format/formats.js';
import { countDrops, type Drop, type DroppedLines, reportDrops } from './output/drops.js';
import { LineWriter, type LogStream } from './output/writer.js';

/** pino, bunyan, or anything else that takes the fields and then a message. */
export interface Logger {
  info(entry: AccessLogEntry, message: string): unknown;
}

export interface AccessLogOptions {
  /** "combined", "common", "dev", "json", an Apache format string, or a function. Default: "combined". */
  format?: LogFormat;
  /** Where the lines go. Default: stdout. */
  stream?: LogStream;
  /** Is called with the JSON format's fields, in place of `format` and `stream`. Default: none. */
  logger?: Logger;
  /** Is called when a request has ended; true leaves it out of the log. Default: none. */
  skip?: (request: HttpRequest, outcome: Outcome) => boolean;
  /** Also logs requests annotated `quiet: true`, such as health probes. Default: false. */
  includeQuiet?: boolean;
  /** More names of parameters and annotations to mask. Default: none. */
  redact?: readonly string[];
  /** How much is held for a stalled stream before lines are dropped. Default: 8 MiB. */
  maxBufferBytes?: number;
  /** Is called about lost lines, at most every 10 seconds and at exit. Default: a line on stderr. */
  onDrop?: (dropped: DroppedLines) => unknown;
  /** Times the interval between calls of `onDrop`. Default: the system's. */
  clock?: Clock;
}

export interface AccessLog extends Middleware {
  /** Hands the lines that are waiting to the stream. Call it before you end the stream. */
  flush(): void;
}

interface Output {
  write(request: HttpRequest, outcome: Outcome): void;
  flush(): void;
}

const DEFAULT_MAX_BUFFER_BYTES = 8 * 1024 * 1024;

const UNLOGGED = 'the requests that it refuses are never logged';
const ORDER: KnownLayer = {
  name: 'accessLog',
  inside: { realIp: "the log shows the proxy's address in place of the client's" },
  outside: { maintenance: UNLOGGED, loadShed: UNLOGGED, rateLimit: UNLOGGED, csrf: UNLOGGED, auth: UNLOGGED },
};

/** Logs one line for each request, once the response is sent or the client has disconnected. */
export function accessLog(options: AccessLogOptions = {}): AccessLog {
  checkOptions('access-log', options, {
    format: is.anyOf(is.string, is.function),
    stream: is.withMethods(
      'a stream, or an object with write(). For a file, use fs.createWriteStream(path)',
      'write',
    ),
    logger: is.withMethods('a logger with info(fields, message), such as pino()', 'info'),
    skip: is.function,
    includeQuiet: is.boolean,
    redact: is.listOf(is.string),
    maxBufferBytes: is.bytes,
    onDrop: is.function,
    clock: is.clock,
  });
  const { logger, skip, includeQuiet = false, onDrop = reportDrops, clock = systemClock } = options;
  if (logger && (options.format !== undefined || options.stream !== undefined)) {
    throw setupError(
      'access-log',
      'a "logger" formats and writes by itself. Leave out "format" and "stream".',
    );
  }

  const redactor = createRedactor({ names: options.redact });
  const drop = countDrops(onDrop, clock);
  const output = logger ? toLogger(logger, redactor, drop) : toStream(options, redactor, drop);
  let lastLogged: Outcome['annotations'] | undefined;

  function log(request: HttpRequest, outcome: Outcome): void {
    // An outer layer may retry, so a request can have several `onFinish` listeners here. They run back to back.
    if (outcome.annotations === lastLogged) return;
    lastLogged = outcome.annotations;
    if (outcome.annotations.quiet === true && !includeQuiet) return;
    if (!skip || !isSkipped(skip, request, outcome)) output.write(request, outcome);
  }

  const middleware = defineMiddleware(
    ORDER,
    (next) =>
      function accessLog(request) {
        request.onFinish((outcome) => log(request, outcome));
        return next(request);
      },
  );
  return Object.assign(middleware, { flush: output.flush });
}

function toStream(options: AccessLogOptions, redactor: Redactor, drop: Drop): Output {
  const { format = 'combined', stream = process.stdout, maxBufferBytes = DEFAULT_MAX_BUFFER_BYTES } = options;
  const hasColour = 'isTTY' in stream && stream.isTTY === true && !process.env.NO_COLOR;
  const render = compileFormat(format, redactor, hasColour);
  const writer = new LineWriter(stream, maxBufferBytes, drop);
  return {
    write(request, outcome) {
      writer.add(`${render(request, outcome)}\n`);
      // Whoever is closing the server may end the stream before this turn of the event loop does.
      if (request.connection.server?.isDraining) writer.flush();
    },
    flush: () => writer.flush(),
  };
}

function toLogger(logger: Logger, redactor: Redactor, drop: Drop): Output {
  return {
    write(request, outcome) {
      const entry = createEntry(request, outcome, redactor);
      callSafely(
        () => logger.info(entry, escapeBytes(`${entry.method} ${entry.url} ${entry.statusCode}`)),
        (error) => drop(1, error),
      );
    },
    flush() {},
  };
}

/** If `skip` throws, the request is still logged. */
function isSkipped(
  skip: NonNullable<AccessLogOptions['skip']>,
  request: HttpRequest,
  outcome: Outcome,
): boolean {
  try {
    return booleanResult('access-log', 'skip', skip(request, outcome));
  } catch (error) {
    request.report(error);
    return false;
  }
}
