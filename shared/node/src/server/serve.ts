import type { Server } from 'node:http';
import type { Server as SecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { type Handler, problem, redirect } from '@plyware/core';
import { checkHandler, parseHost, setupError } from '@plyware/core/kit';
import { ActiveRequests } from './connections/active-requests.js';
import { Connections } from './connections/connections.js';
import { createServer } from './connections/create-server.js';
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
import { type Certificates, certificateReloader, loadTls } from './tls/tls.js';
import { createListener } from './to-node.js';

export interface RunningServer {
  /** Such as "http://127.0.0.1:3000", with no slash at the end. A Unix socket gives "http+unix://%2Frun%2Fa.sock". */
  readonly url: string;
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

/** Starts a server for a handler. */
export async function serve(handler: Handler, options: ServeOptions = {}): Promise<RunningServer> {
  checkHandler('node serve()', handler);
  checkServeOptions(options);
  const { port = 3000, host = '127.0.0.1', socketPath, tls, http2, redirect, report } = options;

  const active = new ActiveRequests();
  const connections = new Connections();
  const timeouts = timeoutsOf(options);
  const secure = tls && (await loadTls(tls));
  const server = createServer(createListener(handler, report, active), active, connections, {
    timeouts,
    secure,
    http2,
  });
  if (socketPath === undefined) await listenOnPort(server, port, host, 'port');
  else await listenOnPath(server, socketPath, options.socketMode);

  let plain: Server | undefined;
  if (redirect) {
    const redirector = redirectToHttps(redirect.origin, (server.address() as AddressInfo).port);
    plain = createServer(createListener(redirector, report, active), active, connections, { timeouts });
    await listenOnPort(plain, redirect.port, host, 'redirect.port').catch(async (error) => {
      await createShutdown([server], active, connections, { graceMs: 0 })({});
      throw error;
    });
  }

  const shutDown = createShutdown(plain ? [server, plain] : [server], active, connections, options);
  const releaseSignals = closeOnSignals(options.signals ?? false, close);

  async function close(closeOptions: CloseOptions = {}): Promise<void> {
    checkCloseOptions(closeOptions);
    await shutDown(closeOptions).finally(releaseSignals);
  }

  return {
    url: urlOf(server, tls ? 'https' : 'http'),
    redirectUrl: plain && urlOf(plain, 'http'),
    get isDraining() {
      return active.isDraining;
    },
    reloadCertificates: tls ? certificateReloader(server as SecureServer, tls) : refuseReload,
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

/** The handler of the plain port. It answers 308, which keeps the method and the body. */
function redirectToHttps(origin: string | undefined, tlsPort: number): Handler {
  const port = tlsPort === 443 ? '' : `:${tlsPort}`;

  return function toHttps({ host, path, search }) {
    const name = parseHost(host)?.name;
    const base = origin ?? (name && `https://${name}${port}`);
    if (!base) return problem(400, 'The Host header is missing or not valid.', { code: 'invalid_host' });
    return redirect(base + (path.startsWith('/') ? path : '/') + search, { status: 308 });
  };
}
