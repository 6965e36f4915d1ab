// What is used of `ws`, which ships no types.
declare module 'ws' {
  import { EventEmitter } from 'node:events';
  import type { Duplex } from 'node:stream';

  export class WebSocket extends EventEmitter {
    readonly protocol: string;
    readonly readyState: 0 | 1 | 2 | 3;
    readonly bufferedAmount: number;
    readonly isPaused: boolean;
    send(data: unknown, ...rest: unknown[]): void;
    ping(data?: unknown): void;
    close(code?: number, reason?: string): void;
    terminate(): void;
    pause(): void;
    resume(): void;
  }

  export class WebSocketServer<Socket extends WebSocket> {
    constructor(options: {
      noServer: true;
      clientTracking: false;
      maxPayload: number;
      closeTimeout: number;
      WebSocket: new () => Socket;
    });
    handleUpgrade(
      req: { method: string; headers: Record<string, string | undefined> },
      socket: Duplex,
      head: Buffer,
      then: (socket: Socket) => void,
    ): void;
  }
}
