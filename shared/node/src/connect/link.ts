import type { IncomingMessage } from 'node:http';
import type { BodyRelay } from './body-relay.js';
import type { Capture } from './capture.js';

export const LINK: unique symbol = Symbol.for('plyware.link');

/** A message with what a bridge leaves on it for a `toConnect` further in. */
export type Linked = IncomingMessage & {
  originalUrl?: string;
  [LINK]?: { capture: Capture; relay: BodyRelay };
};
