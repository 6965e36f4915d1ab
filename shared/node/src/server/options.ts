import { checkOptions, is, optionError } from '@plyware/core/kit';
import { SUBJECT } from './start-errors.js';
import type { TlsSettings } from './tls/tls.js';
import type { ToNodeOptions } from './to-node.js';

export interface CloseOptions {
  /** How long to go on accepting with `isDraining` set, so that a balancer sees the probe fail. Default: 0. */
  drainDelayMs?: number;
  /** How long running requests then have before they are aborted. Default: 10_000. */
  graceMs?: number;
}

export interface RedirectPortOptions {
  /** The plain port. 0 picks a free one, and "same" shares the TLS port. */
  port: number | 'same';
  /** Where to, such as "https://shop.example". Default: the host that the client named, on the TLS port. */
  origin?: string;
}

export interface ServeOptions extends ToNodeOptions, CloseOptions {
  /** 0 picks a free port. Default: 3000. */
  port?: number;
  /** Default: "127.0.0.1". In a container, use "0.0.0.0". */
  host?: string;
  /** A Unix socket to listen on, in place of `port` and `host`. Default: none. */
  socketPath?: string;
  /** The socket file's permissions, such as 0o660. Default: what the umask gives. */
  socketMode?: number;
  /** Serves HTTPS. Default: plain HTTP. */
  tls?: TlsSettings;
  /** Speaks HTTP/2 as well as HTTP/1.1; without `tls` that is h2c, by prior knowledge. Default: false. */
  http2?: boolean;
  /** A second, plain port that redirects everything to HTTPS. Default: none. */
  redirect?: RedirectPortOptions;
  /** With `tls`, a plain port that serves the handler too. 0 picks a free one, and "same" shares the TLS port. Default: none. */
  plainPort?: number | 'same';
  /** The most that a request's target and headers may take up together. Default: Node's, which is 16 KiB. */
  maxHeaderBytes?: number;
  /** After this much silence the system probes a connection, to find a peer that has vanished. Default: 60_000. */
  tcpKeepAliveMs?: number | false;
  /** How long a client has for the TLS handshake, and for a request's headers. Default: 10_000. */
  headersTimeoutMs?: number;
  /**
   * How long a client has to send a whole request. It does not limit the handler.
   * Default: 60_000, but a body that is being read is limited by `uploadIdleMs` instead.
   */
  requestTimeoutMs?: number | false;
  /** How long a body that is being read may pause. Default: 60_000, or false if `requestTimeoutMs` is given. */
  uploadIdleMs?: number | false;
  /** A body that falls `uploadIdleMs` behind this rate is cut too. 0 allows any trickle. Default: 500. */
  minUploadBytesPerSecond?: number;
  /** How long a client may leave a response unread. A stream with nothing to send is not cut. Default: 60_000. */
  sendTimeoutMs?: number | false;
  /** How long an idle connection is kept. It must be longer than the balancer keeps it. Default: 65_000. */
  keepAliveTimeoutMs?: number;
  /** How long after `graceMs` a request past its point of no return is still waited for. Default: 10_000. */
  commitGraceMs?: number;
  /** Closes the server and ends the process on these signals; true is SIGTERM and SIGINT. Default: false. */
  signals?: boolean | readonly NodeJS.Signals[];
  /** Your clean-up, such as closing a pool. It is called after the last request, and awaited. Default: none. */
  onClose?: () => unknown;
}

export interface Timeouts {
  headersMs: number;
  /** 0 for no limit. */
  requestMs: number;
  /** Whether `requestMs` spares a body that is being read. */
  exemptsUploads: boolean;
  /** 0 for no limit. */
  uploadIdleMs: number;
  uploadBytesPerSecond: number;
  keepAliveMs: number;
}

const CLOSE_RULES = { drainDelayMs: is.ms, graceMs: is.ms };
const PORT = is.integer(0, 65_535);
const PLAIN_PORT = is.anyOf(PORT, is.oneOf('same'));
const LIMIT = is.anyOf(is.positiveMs, is.oneOf(false));
const SIGNAL = is.oneOf('SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT', 'SIGUSR2', 'SIGBREAK');
const HTTPS_ORIGIN = is.rule(
  'an origin such as "https://shop.example", with no path',
  (value) => String(value).startsWith('https://') && is.origin.accepts(value),
);

export function checkServeOptions(options: ServeOptions): void {
  checkOptions(SUBJECT, options, {
    port: PORT,
    host: is.string,
    socketPath: is.string,
    socketMode: is.integer(0, 0o777),
    tls: is.secret(is.object),
    http2: is.boolean,
    redirect: is.object,
    plainPort: PLAIN_PORT,
    maxHeaderBytes: is.integer(1024, 2 ** 24),
    // The system counts whole seconds, and Linux takes no more than this many.
    tcpKeepAliveMs: is.anyOf(is.integer(1000, 32_767_000), is.oneOf(false)),
    headersTimeoutMs: is.positiveMs,
    requestTimeoutMs: LIMIT,
    uploadIdleMs: LIMIT,
    minUploadBytesPerSecond: is.bytes,
    sendTimeoutMs: LIMIT,
    keepAliveTimeoutMs: is.positiveMs,
    ...CLOSE_RULES,
    commitGraceMs: is.ms,
    signals: is.anyOf(is.boolean, is.listOf(SIGNAL)),
    onClose: is.function,
    report: is.function,
  });
  const { socketPath, redirect, tls, headersTimeoutMs = 0, requestTimeoutMs = 60_000 } = options;
  const refuse = (name: keyof ServeOptions, fix: string): void => {
    if (options[name] !== undefined) throw optionError(SUBJECT, name, options[name], fix);
  };

  if (socketPath === undefined) refuse('socketMode', 'It needs "socketPath".');
  else
    for (const name of ['port', 'host', 'redirect', 'plainPort'] as const)
      refuse(name, 'Drop it, or "socketPath".');
  if (!tls) refuse('redirect', 'It needs "tls", since it sends clients to HTTPS.');
  if (!tls) refuse('plainPort', 'It needs "tls". Without that, "port" is plain.');
  if (redirect) refuse('plainPort', 'Drop it, or "redirect": the plain port either serves or redirects.');
  if (!timeoutsOf(options).uploadIdleMs)
    refuse('minUploadBytesPerSecond', 'It needs a number for "uploadIdleMs".');
  if (redirect)
    checkOptions(`${SUBJECT} redirect`, redirect, { port: is.required(PLAIN_PORT), origin: HTTPS_ORIGIN });
  if (requestTimeoutMs && headersTimeoutMs > requestTimeoutMs) {
    refuse('headersTimeoutMs', `It cannot be more than "requestTimeoutMs", which is ${requestTimeoutMs}.`);
  }
}

export function checkCloseOptions(options: CloseOptions): void {
  checkOptions('node close()', options, CLOSE_RULES);
}

export function timeoutsOf(options: ServeOptions): Timeouts {
  const { headersTimeoutMs = 10_000, requestTimeoutMs = 60_000, keepAliveTimeoutMs = 65_000 } = options;
  const exemptsUploads = options.requestTimeoutMs === undefined;
  const { uploadIdleMs = exemptsUploads && 60_000, minUploadBytesPerSecond = 500 } = options;
  return {
    headersMs: Math.ceil(Math.min(headersTimeoutMs, requestTimeoutMs || headersTimeoutMs)),
    requestMs: Math.ceil(requestTimeoutMs || 0),
    exemptsUploads,
    uploadIdleMs: uploadIdleMs || 0,
    uploadBytesPerSecond: minUploadBytesPerSecond,
    keepAliveMs: Math.ceil(keepAliveTimeoutMs),
  };
}
