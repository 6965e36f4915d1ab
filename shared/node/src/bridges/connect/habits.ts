// What routes still use of `compression` and `connect-timeout`, after an app has replaced those with our layers.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { CODES, warnOnce } from '@plyware/core/kit';
import { attachedRequest } from '../context.js';
import { define } from './request/changes.js';

const TIMED_OUT: PropertyDescriptor = {
  configurable: true,
  get(this: IncomingMessage) {
    return Object(attachedRequest(this)?.scope.reason).code === CODES.timeout;
  },
  set(this: IncomingMessage, value: unknown) {
    define(this, 'timedout', value);
  },
};

/** Adds `res.flush()`, `req.timedout` and `req.clearTimeout()`, unless the real packages have. */
export function allowOldHabits(
  req: IncomingMessage & { clearTimeout?: () => void },
  res: ServerResponse & { flush?: () => void },
): void {
  res.flush ??= flush;
  req.clearTimeout ??= clearTimeout;
  if (!('timedout' in req)) Object.defineProperty(req, 'timedout', TIMED_OUT);
}

/** No chunk of a live stream is held back, so there is nothing to do. */
function flush(): void {}

function clearTimeout(): void {
  warnOnce(
    'req.clearTimeout() does not stop the timeout() layer. Give it ms: (request) => ..., which returns false for no limit.',
  );
}
