import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Handler } from '@plyware/core';
import { checkHandler, checkOptions, is } from '@plyware/core/kit';
import { type ToNodeOptions, toNode } from './to-node.js';

export interface ServeOptions extends ToNodeOptions {
  /** 0 picks a free port. Default: 3000. */
  port?: number;
  /** Default: "127.0.0.1". In a container, use "0.0.0.0". */
  host?: string;
}

export interface RunningServer {
  /** Such as "http://127.0.0.1:3000", with no slash at the end. */
  readonly url: string;
  close(): Promise<void>;
}

/** Starts an HTTP server for a handler. */
export async function serve(handler: Handler, options: ServeOptions = {}): Promise<RunningServer> {
  checkHandler('node serve()', handler);
  checkOptions('node serve()', options, {
    port: is.integer(0, 65_535),
    host: is.string,
    report: is.function,
  });
  const { port = 3000, host = '127.0.0.1', report } = options;

  const listener = toNode(handler, { report });
  const server = createServer(listener).on('checkContinue', listener.checkContinue);
  await once(server.listen(port, host), 'listening');

  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
