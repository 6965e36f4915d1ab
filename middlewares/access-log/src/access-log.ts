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
import {
  type AccessLogEntry,
  type AccessLogStartEntry,
  createEntry,
  createStartEntry,
} from './format/entry.js';
import { escapeBytes } from './format/escape.js';
import { cleanLine, compileFormat, type LogFormat } from './format/formats.js';
import { outcomeAtStart } from './format/start.js';
import type { LogToken } from './format/tokens.js';
import { countDrops, type Drop, type DroppedLines, reportDrops } from './output/drops.js';
import { LineWriter, type LogStream } from './output/writer.js';

/** pino, bunyan, or anything else that takes the fields and then a message. */
export interface Logger {
  info(entry: AccessLogEntry, message: string): unknown;
}

export interface AccessLogOptions {
  /** A format's name, a format string of Apache's or morgan's, or a function. Default: "combined". */
  format?: LogFormat;
  /** Tokens of your own for a format string, by name: `{ id: ({ req }) => req.id }` for ":id". Default: none. */
  tokens?: Readonly<Record<string, LogToken>>;
  /**
   * Also logs each request when it starts: in the same format if `true`, or in this one. A function is called then,
   * and a string that it returns is the line. Default: false.
   */
  onStart?: boolean | string | ((entry: AccessLogStartEntry, request: HttpRequest) => unknown);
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
  /** How long lines for a busy file or pipe wait, so that they share one write. Default: 50. */
  flushMs?: number;
  /** How much is held for a stalled stream before lines are dropped. Default: 8 MiB. */
  maxBufferBytes?: number;
  /** Is called about lost lines, at most every 10 seconds and at exit. Default: a line on stderr. */
  onDrop?: (dropped: DroppedLines) => unknown;
  /** Times `flushMs`, and the interval between calls of `onDrop`. Default: the system's. */
  clock?: Clock;
}

export interface AccessLog extends Middleware {
  /** Hands the lines that are waiting to the stream. Call it before you end the stream. */
  flush(): void;
}

interface Output {
  write(request: HttpRequest, outcome: Outcome): void;
  /** Without `line`, it is made by the format. */
  writeStart(request: HttpRequest, start: Outcome, line?: string): void;
  flush(): void;
}

const DEFAULT_MAX_BUFFER_BYTES = 8 * 1024 * 1024;
const DEFAULT_FLUSH_MS = 50;

const TOKENS = is.rule(
  'functions by name, such as { id: ({ req }) => req.id }. A name has two or more letters, digits or dashes',
  (value) =>
    is.object.accepts(value) &&
    Object.entries(value as object).every(
      ([name, token]) => /^[a-z_][-\w]+$/i.test(name) && is.function.accepts(token),
    ),
);

const UNLOGGED = 'the requests that it refuses are never logged';
const ORDER: KnownLayer = {
  name: 'accessLog',
  inside: { realIp: "the log shows the proxy's address in place of the client's" },
  outside: { maintenance: UNLOGGED, loadShed: UNLOGGED, rateLimit: UNLOGGED, csrf: UNLOGGED, auth: UNLOGGED },
};

/**
 * Logs one line for each request, once the response is sent or the client has disconnected.
 * @example accessLog({ format: 'json', skip: (request) => request.path === '/ping' })
 */
export function accessLog(options: AccessLogOptions = {}): AccessLog {
  checkOptions('access-log', options, {
    format: is.anyOf(is.string, is.function),
    stream: is.withMethods(
      'a stream, or an object with write(). For a file, use fs.createWriteStream(path)',
      'write',
    ),
    logger: is.withMethods('a logger with info(fields, message), such as pino()', 'info'),
    tokens: TOKENS,
    onStart: is.anyOf(is.boolean, is.string, is.function),
    flushMs: is.anyOf(is.oneOf(0), is.positiveMs),
    skip: is.function,
    includeQuiet: is.boolean,
    redact: is.listOf(is.string),
    maxBufferBytes: is.bytes,
    onDrop: is.function,
    clock: is.clock,
  });
  const { logger, skip, onStart, includeQuiet = false, onDrop = reportDrops, clock = systemClock } = options;
  if (
    logger &&
    (options.format !== undefined || options.stream !== undefined || typeof onStart === 'string')
  ) {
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

  const started = new WeakSet<Outcome['annotations']>();

  function logStart(request: HttpRequest): void {
    if (started.has(request.annotations)) return;
    started.add(request.annotations);
    const start = outcomeAtStart(request);
    if (typeof onStart !== 'function') {
      output.writeStart(request, start);
      return;
    }
    callSafely(
      () => {
        const line = onStart(createStartEntry(request, start, redactor), request);
        if (typeof line === 'string') output.writeStart(request, start, cleanLine(line));
        return line;
      },
      (error) => request.report(error),
    );
  }

  const middleware = defineMiddleware(
    ORDER,
    (next) =>
      function accessLog(request) {
        if (onStart) logStart(request);
        request.onFinish((outcome) => log(request, outcome));
        return next(request);
      },
  );
  return Object.assign(middleware, { flush: output.flush });
}

function toStream(options: AccessLogOptions, redactor: Redactor, drop: Drop): Output {
  const { format = 'combined', stream = process.stdout, maxBufferBytes = DEFAULT_MAX_BUFFER_BYTES } = options;
  const { tokens = {}, onStart, flushMs = DEFAULT_FLUSH_MS, clock = systemClock } = options;
  const hasColour = 'isTTY' in stream && stream.isTTY === true && !process.env.NO_COLOR;
  const settings = { redactor, tokens, hasColour };
  const render = compileFormat(format, settings);
  const renderStart = typeof onStart === 'string' ? compileFormat(onStart, settings) : render;
  const writer = new LineWriter(stream, { maxLength: maxBufferBytes, flushMs, clock, drop });

  function add(request: HttpRequest, line: string | undefined): void {
    if (line !== undefined) writer.add(`${line}\n`);
    // Whoever is closing the server may end the stream before this turn of the event loop does.
    if (request.connection.server?.isDraining) writer.flush();
  }
  return {
    write: (request, outcome) => add(request, render(request, outcome)),
    writeStart: (request, start, line = renderStart(request, start)) => add(request, line),
    flush: () => writer.flush(),
  };
}

function toLogger(logger: Logger, redactor: Redactor, drop: Drop): Output {
  function log(entry: AccessLogStartEntry, message: string): void {
    callSafely(
      () => logger.info(entry as AccessLogEntry, message),
      (error) => drop(1, error),
    );
  }
  return {
    write(request, outcome) {
      const entry = createEntry(request, outcome, redactor);
      log(entry, escapeBytes(`${entry.method} ${entry.url} ${entry.statusCode}`));
    },
    writeStart(request, start, line) {
      const entry = createStartEntry(request, start, redactor);
      log(entry, line ?? escapeBytes(`${entry.method} ${entry.url} started`));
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
