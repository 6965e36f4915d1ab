import type { Duplex } from 'node:stream';
import type { Clock } from '@plyware/core';

interface Pinged {
  readonly isPaused: boolean;
  ping(data?: string): void;
  terminate(): void;
}

/** A client that reads this much between two heartbeats is kept, however much waits for it. */
export const STEP_BYTES: number = 32 * 1024;

/** A `ws` client hangs up when 60 of its pongs are waiting to be sent, as they do behind an upload. */
const MAX_UNANSWERED = 50;

/** Pings are this fraction of the unread bytes apart, so that those 50 cover about 30 MB. */
const SPACING = 1 / 8;

const PREFIX = 'plyware:';

/**
 * Terminates a connection whose client is silent from one ping to the next. A ping waits behind all that was sent
 * before it, much of it in network buffers that cannot be seen from here. So more pings are spread through the data.
 * Each carries its offset, and its pong tells how far the client has read.
 */
export class Heartbeat {
  readonly #socket: Pinged;
  /** The offsets of the pings that have no pong yet, oldest first. */
  readonly #unanswered: number[] = [];
  #sent = 0;
  #pinged = 0;
  #read = 0;
  #isHeard = true;
  #silentBeats = 0;

  constructor(socket: Pinged, raw: Duplex, ms: number, clock: Clock) {
    this.#socket = socket;
    const beat = (): void => {
      if (this.#beat()) cancel = clock.after(ms, beat);
      else socket.terminate();
    };
    let cancel = clock.after(ms, beat);
    raw.once('close', () => cancel());
    raw.on('data', () => {
      this.#isHeard = true;
    });
  }

  /** Call it before each frame of data. */
  beforeSend(bytes: number): void {
    const spacing = Math.max(STEP_BYTES, (this.#sent - this.#read) * SPACING);
    if (this.#sent + bytes - this.#pinged > spacing) this.#pingWithOffset();
    this.#sent += bytes;
  }

  /** Returns true for the answer to a ping with an offset, which is not for the user's listeners. */
  onPong(data: unknown): boolean {
    const text = String(data);
    const isOurs = text.startsWith(PREFIX);
    // A client may answer only the latest ping (RFC 6455 §5.5.3), and a careless one leaves the payload out.
    const answered = isOurs ? this.#unanswered.indexOf(Number(text.slice(PREFIX.length))) + 1 : 1;
    if (isOurs || text === '') this.#read = this.#unanswered.splice(0, answered).at(-1) ?? this.#read;
    return isOurs;
  }

  /** Returns false if the client has been silent for too long. */
  #beat(): boolean {
    // A paused socket would not read the pong.
    const { isPaused } = this.#socket;
    if (!this.#isHeard && !isPaused) {
      const bytesToNextPing = (this.#unanswered[0] ?? this.#sent) - this.#read;
      return ++this.#silentBeats * STEP_BYTES < bytesToNextPing;
    }
    this.#isHeard = isPaused;
    this.#silentBeats = 0;
    if (this.#unanswered.length > 0 || this.#sent - this.#read > STEP_BYTES) this.#pingWithOffset();
    else this.#socket.ping();
    return true;
  }

  #pingWithOffset(): void {
    if (this.#sent === this.#pinged || this.#unanswered.length === MAX_UNANSWERED) return;
    this.#pinged = this.#sent;
    this.#unanswered.push(this.#sent);
    this.#socket.ping(`${PREFIX}${this.#sent}`);
  }
}
