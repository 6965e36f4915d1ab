export type { WebSocketConnection, WebSocketEvents } from './connection.js';
export { upgrade } from './upgrade.js';
export { type WebSocketOptions, websocket } from './websocket.js';
