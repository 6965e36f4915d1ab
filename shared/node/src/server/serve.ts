import type { Server } from 'node:http';
import type { Server as SecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { type Handler, problem, redirect } from '@plyware/core';
import { checkHandler, guard, parseHost, setupError } from '@plyware/core/kit';
import { ActiveRequests } from './connections/active-requests.js';
import { Connections } from './connections/connections.js';
import { createServer } from './connections/create-server.js';
import { createUploadTimer, cutStalledResponses } from './connections/slow-clients.js';
import { listenOnPath, listenOnPort } from './listen.js';
import {
  type CloseOptions,
  checkCloseOptions,
  checkServeOptions,
  type ServeOptions,
  timeoutsOf,
} from './options.js';
import { createShutdown } from './shutdown/shutdown.js';
import { closeOnSignals } from './shutdown/signals.js';
import type { Certificates } from './tls/tls.js';
import { createListener } from './to-node.js';

export interface RunningServer {
  /** Such as "http://127.0.0.1:3000", with no slash at the end. A Unix socket gives "http+unix://%2Frun%2Fa.sock". */
  readonly url: string;
  /** The URL of `plainPort` or `redirect`, if there is one. */
  readonly plainUrl?: string | undefined;
  /** The URL of the plain port that redirects, if there is one. */
  readonly redirectUrl: string | undefined;
  /** True from the first call of `close`. Handlers see it as `request.connection.server.isDraining`. */
  readonly isDraining: boolean;
  /** Reads the files in `tls` again, or takes new sources, for new connections. On failure the old ones stay. */
  reloadCertificates(changes?: Partial<Certificates>): Promise<void>;
  /**
   * Stops accepting, lets running requests finish, aborts those that outlast `graceMs`, and calls `onClose`.
   * A later call waits for the same shutdown, and its options can only make that end sooner.
   */
  close(options?: CloseOptions): Promise<void>;
}

/**
 * Starts a server for a handler.
 * @example const server = await serve(() => text('hello'), { port: 3000, signals: true });
 */
export async function serve(handler: Handler, options: ServeOptions = {}): Promise<RunningServer> {
  checkHandler('node serve()', handler);
  checkServeOptions(options);
  const { port = 3000, host = '127.0.0.1', socketPath, redirect, report, sendTimeoutMs = 60_000 } = options;
  const plainPort = redirect?.port ?? options.plainPort;
  const isShared = plainPort === 'same' || (plainPort === port && port !== 0);
  const tls = options.tls && (await (await import('./tls/tls.js')).loadTls(options.tls));
  const provider = options.tls?.provider;

  const active = new ActiveRequests();
  const connections = new Connections();
  const served = redirect ? redirectPlain(handler, redirect.origin, () => tlsPort) : handler;
  const listener = createListener(
    provider?.middleware?.(served) ?? served,
    report,
    active,
    createUploadTimer(timeoutsOf(options)),
  );
  const server = await createServer(listener, active, connections, options, {
    secure: tls,
    isShared,
  });
  const plain =
    plainPort === undefined || isShared
      ? undefined
      : await createServer(listener, active, connections, { ...options, http2: options.http2 && !redirect });
  const servers = plain ? [server, plain] : [server];

  if (socketPath === undefined) await listenOnPort(server, port, host, 'port');
  else await listenOnPath(server, socketPath, options.socketMode);
  const tlsPort: number = (server.address() as AddressInfo).port;
  try {
    if (plain) await listenOnPort(plain, plainPort as number, host, redirect ? 'redirect.port' : 'plainPort');
    await tls?.attach(server as SecureServer, plainPort !== undefined);
  } catch (error) {
    await createShutdown(servers, active, connections, { graceMs: 0 })({});
    throw error;
  }

  const stopPolling = sendTimeoutMs ? cutStalledResponses(active, sendTimeoutMs) : undefined;
  const shutDown = createShutdown(servers, active, connections, {
    ...options,
    async onClose() {
      stopPolling?.();
      await provider?.stop();
      await options.onClose?.();
    },
  });
  const releaseSignals = closeOnSignals(options.signals ?? false, close);
  const plainUrl = plainPort === undefined ? undefined : urlOf(plain ?? server, 'http');

  async function close(closeOptions: CloseOptions = {}): Promise<void> {
    checkCloseOptions(closeOptions);
    await shutDown(closeOptions).finally(releaseSignals);
  }

  return {
    url: urlOf(server, tls ? 'https' : 'http'),
    plainUrl,
    redirectUrl: redirect && plainUrl,
    get isDraining() {
      return active.isDraining;
    },
    reloadCertificates: tls?.reload ?? refuseReload,
    close,
  };
}

function urlOf(server: Server, protocol: string): string {
  const bound = server.address() as AddressInfo | string;
  if (typeof bound === 'string') return `${protocol}+unix://${encodeURIComponent(bound)}`;
  return `${protocol}://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`;
}

async function refuseReload(): Promise<void> {
  throw setupError('node reloadCertificates()', 'this server has no certificates. Start it with "tls".');
}

/** Answers plain requests with a 308, which keeps the method and the body. */
function redirectPlain(handler: Handler, origin: string | undefined, tlsPort: () => number): Handler {
  const guarded = guard(handler);

  return function toHttps(request) {
    if (request.protocol === 'https') return guarded(request);
    const { host, path, search } = request;
    const port = tlsPort() === 443 ? '' : `:${tlsPort()}`;
    const name = parseHost(host)?.name;
    const base = origin ?? (name && `https://${name}${port}`);
    if (!base) return problem(400, 'The Host header is missing or not valid.', { code: 'invalid_host' });
    return redirect(base + (path.startsWith('/') ? path : '/') + search, { status: 308 });
  };
}
