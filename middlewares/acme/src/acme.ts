import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import { type Clock, defineMiddleware, type Middleware, text } from '@plyware/core';
import {
  callSafely,
  checkOptions,
  describe,
  is,
  optionError,
  reportToStderr,
  setupError,
  systemClock,
  warnOnce,
} from '@plyware/core/kit';
import { checkInstalled, orderCertificate } from './order.js';
import { type KeyPair, keepRenewed } from './renewal.js';
import { Storage } from './storage.js';

export interface AcmeOptions {
  /** The host names, which share one certificate. Each must lead to this server on port 80. Required. */
  domains: readonly string[];
  /** Where the authority can reach you. Default: none. */
  email?: string;
  /** That you accept the authority's terms of service. Required. */
  agreeToTerms: true;
  /** The authority. Default: Let's Encrypt. */
  directoryUrl?: string;
  /** For a private authority, the root of its own HTTPS: PEM text, or the path of a file. Default: Node's roots. */
  directoryCa?: string;
  /** The folder for keys and certificates. It must outlive the process, and all processes must share it. Required. */
  storage: string;
  /** Is called with each order that fails. Default: it goes to stderr. */
  report?: (error: unknown) => unknown;
  /** Default: the system's. */
  clock?: Clock;
}

/** Give it to `serve` as `tls: { provider }`, which uses all but `ready`. */
export interface Acme {
  /** Resolves once the server has a certificate. It never rejects, since an order that fails is tried again. */
  readonly ready: Promise<void>;
  /** Answers the authority's challenges, whichever process has placed the order. */
  readonly middleware: Middleware;
  start(server: {
    hasPlainPort: boolean;
    setCertificate(certificate: KeyPair): Promise<void>;
  }): Promise<void>;
  stop(): Promise<void>;
}

const LETS_ENCRYPT = 'https://acme-v02.api.letsencrypt.org/directory';
const CHALLENGE_PATH = '/.well-known/acme-challenge/';
const DOMAIN = /^[a-z0-9-]{1,63}(?:\.[a-z0-9-]{1,63})*$/;

/**
 * Gets a certificate by the HTTP-01 challenge (RFC 8555), and renews it for as long as the server runs.
 * @example
 * const provider = acme({ domains: ['shop.example'], agreeToTerms: true, storage: '/var/lib/shop/acme' });
 * await serve(handler, { host: '0.0.0.0', port: 443, tls: { provider }, redirect: { port: 80 } });
 */
export function acme(options: AcmeOptions): Acme {
  checkOptions('acme', options ?? {}, {
    domains: is.required(is.listOf(is.string)),
    email: is.matching(/^[^\s@]+@[^\s@]+$/, 'an email address'),
    agreeToTerms: is.required({
      ...is.oneOf(true),
      expects: "true, to accept the authority's terms of service",
    }),
    directoryUrl: is.matching(/^https:\/\/[^\s/]+/, 'an https: URL'),
    directoryCa: is.string,
    storage: is.required({ ...is.string, expects: 'the path of a folder' }),
    report: is.function,
    clock: is.clock,
  });
  const {
    email,
    directoryUrl = LETS_ENCRYPT,
    directoryCa,
    report = reportToStderr,
    clock = systemClock,
  } = options;
  const domains = [...new Set(options.domains.map(toAscii))].sort();
  if (domains.length === 0) throw optionError('acme', 'domains', [], 'It needs at least one host name.');

  const storage = new Storage(options.storage, directoryUrl, domains);
  let stopRenewing: (() => Promise<void>) | undefined;
  let isStarted = false;
  let markReady: () => void;

  return {
    ready: new Promise((resolve) => {
      markReady = resolve;
    }),

    middleware: defineMiddleware(
      { name: 'acme' },
      (next) =>
        function acme(request) {
          if (request.method !== 'GET' || !request.path.startsWith(CHALLENGE_PATH)) return next(request);
          return storage
            .readChallenge(request.path.slice(CHALLENGE_PATH.length))
            .then((answer) =>
              answer ? text(answer, { headers: { 'cache-control': 'no-store' } }) : next(request),
            );
        },
    ),

    async start(server) {
      if (isStarted)
        throw setupError(
          'acme',
          'serves one server at a time. Call acme() for each, with the same "storage".',
        );
      if (!server.hasPlainPort)
        warnOnce(
          'acme: the authority asks for its challenge on plain port 80. Give serve() "redirect" or "plainPort".',
        );
      isStarted = true;
      try {
        await checkInstalled();
        const ca =
          directoryCa?.includes('-----') === false ? await readFile(directoryCa, 'utf8') : directoryCa;
        await storage.open();
        stopRenewing = await keepRenewed({
          domains,
          storage,
          clock,
          order: (signal) => orderCertificate({ domains, email, directoryUrl, ca, storage, signal }),
          use: ({ cert, key }) => server.setCertificate({ cert, key }).then(markReady),
          report: (error) => callSafely(() => report(error)),
        });
      } catch (cause) {
        isStarted = false;
        throw new Error(`@plyware/acme: cannot start: ${(cause as Error).message}`, { cause });
      }
    },

    async stop() {
      await stopRenewing?.();
      isStarted = false;
    },
  };
}

function toAscii(given: string): string {
  const domain = /[/\\?#]/.test(given) ? '' : domainToASCII(given.trim()).replace(/\.$/, '');
  if (DOMAIN.test(domain) && !isIP(domain)) return domain;
  const fix = given.includes('*')
    ? 'HTTP-01 cannot prove a wildcard, so list each name.'
    : 'Give a host name such as "shop.example", with no scheme or port.';
  throw setupError('acme', `option "domains" holds ${describe(given)}. ${fix}`);
}
