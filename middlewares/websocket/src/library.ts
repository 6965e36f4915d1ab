/// <reference path="./ws.d.ts" />
import { createRequire } from 'node:module';
import * as ws from 'ws';

const library: typeof ws = process.versions.bun ? loadFiles() : ws;

export const WebSocket: typeof ws.WebSocket = library.WebSocket;
export const WebSocketServer: typeof ws.WebSocketServer = library.WebSocketServer;

/** Bun answers the name "ws" with a module of its own, which ignores the socket that it is given. */
function loadFiles(): typeof ws {
  const require = createRequire(import.meta.url);
  return require(require.resolve('ws/package.json').replace(/package\.json$/, 'index.js'));
}
