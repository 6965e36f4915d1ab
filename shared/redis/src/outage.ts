import type { Clock } from '@plyware/core';
import { callSafely, reportToStderr } from '@plyware/core/kit';
import type { RedisOptions } from './options.js';

/** An outage is over after this long without a failure, so that a Redis that comes and goes is one outage. */
const RECOVERY_MS = 1000;

export interface OutageWatch {
  failed(error: Error): void;
  succeeded(): void;
}

/** Turns the outcomes of calls into one report at the start of an outage, and one at its end. */
export function watchOutages(subject: string, options: RedisOptions, clock: Clock): OutageWatch {
  const { onOutage = reportToStderr } = options;
  const announce = (): void => console.error(`plyware: @plyware/${subject}: Redis works again.`);
  const onRecovery = options.onRecovery ?? (options.onOutage ? undefined : announce);
  let isDown = false;
  let workingSince: number | undefined;

  function endIfRecovered(): void {
    if (workingSince === undefined || clock.now() - workingSince < RECOVERY_MS) return;
    isDown = false;
    workingSince = undefined;
    if (onRecovery) callSafely(onRecovery);
  }

  return {
    failed(error) {
      // A process with little traffic may have had no call at which to end the last outage.
      endIfRecovered();
      workingSince = undefined;
      if (isDown) return;
      isDown = true;
      callSafely(() => onOutage(error));
    },
    succeeded() {
      if (!isDown) return;
      workingSince ??= clock.now();
      endIfRecovered();
    },
  };
}
