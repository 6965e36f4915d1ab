import type { Socket } from 'node:net';
import { abortReason } from '@plyware/core/kit';

/** The open sockets that have been handed to another protocol. */
export class UpgradedSockets {
  readonly #open = new Map<Socket, AbortController>();
  #isClosing = false;

  /** Tracks a socket until it closes. `start` is called with a signal that fires on shutdown. */
  add(socket: Socket, start: (shutdown: AbortSignal) => void): void {
    const controller = new AbortController();
    this.#open.set(socket, controller);
    socket.once('close', () => this.#open.delete(socket));
    start(controller.signal);
    // After `start`, so that it need not check for a signal that has fired already.
    if (this.#isClosing) controller.abort(abortReason.shutdown());
  }

  list(): Socket[] {
    return [...this.#open.keys()];
  }

  /** Asks every socket to close, and each that is added later. */
  close(): void {
    this.#isClosing = true;
    for (const controller of this.#open.values()) controller.abort(abortReason.shutdown());
  }
}
