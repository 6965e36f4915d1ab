export interface WebSocketEvents {
  /** Text comes as bytes too, checked to be UTF-8. */
  message: [data: Buffer, isBinary: boolean];
  close: [code: number, reason: Buffer];
  /** The client broke the protocol or a limit. 'close' follows. */
  error: [error: Error];
  ping: [data: Buffer];
  pong: [data: Buffer];
}

type Listen<Self> = <Event extends keyof WebSocketEvents>(
  event: Event,
  listener: (...args: WebSocketEvents[Event]) => unknown,
) => Self;

/** An open WebSocket. It is the `WebSocket` of the `ws` library, of which this type shows the main part. */
export interface WebSocketConnection {
  /** The subprotocol that was negotiated, or "". */
  readonly protocol: string;
  /** 1 while open, 2 while closing, and then 3. */
  readonly readyState: 0 | 1 | 2 | 3;
  /** Bytes queued by `send` and not yet written to the network. */
  readonly bufferedAmount: number;
  on: Listen<this>;
  once: Listen<this>;
  off: Listen<this>;
  /** A string goes as text, and bytes as binary. `sent` is called once the message is written to the socket. */
  send(data: string | Uint8Array | ArrayBuffer, sent?: (error?: Error | null) => void): void;
  send(
    data: string | Uint8Array | ArrayBuffer,
    options: { binary?: boolean },
    sent?: (error?: Error | null) => void,
  ): void;
  ping(data?: string | Uint8Array): void;
  close(code?: number, reason?: string): void;
  /** Destroys the connection without a Close frame. */
  terminate(): void;
  /** Stops reading, so that a fast client has to wait. */
  pause(): void;
  resume(): void;
}
