import { empty, inject } from '@plyware/core';
import { status } from '@plyware/status';
import { fakeClock } from '../support/async.js';

/** A status layer on a fake clock. `play` sends one request that takes `ms`. */
export function rig(options) {
  const clock = fakeClock();
  const stats = status({ clock, ...options });
  const play = ({ ms = 0, route, status = 200 }) =>
    inject(
      stats((request) => {
        request.annotate({ route });
        clock.advance(ms);
        return empty({ status });
      }),
    );
  return { clock, stats, play };
}
