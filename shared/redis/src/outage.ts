import type { Clock } from '@plyware/core';
import { callSafely, reportToStderr } from '@plyware/core/kit';
import type { RedisOptions } from './options.js';

/** An outage is over after this long without a failure, so that a Redis that comes and goes is one outage. */
const CALM_MS = 1000;

export interface OutageWatch {
  failed(error: Error): void;
  succeeded(): void;
}

/** Turns the outcomes of calls into one report at the start of an outage, and one at its end. */
export function watchOutages(subject: string, options: RedisOptions, clock: Clock): OutageWatch {
  const { onOutage = reportToStderr } = options;
  const announce = (): void => console.error(`plyware: @plyware/${subject}: Redis works again.`);
  const onRecovery = options.onRecovery ?? (options.onOutage ? undefined : announce);
  let isOut = false;
  let workingSince: number | undefined;

  function endIfCalm(): void {
    if (workingSince === undefined || clock.now() - workingSince < CALM_MS) return;
    isOut = false;
    workingSince = undefined;
    if (onRecovery) callSafely(onRecovery);
  }

  return {
    failed(error) {
      // A process with little traffic may have had no call at which to end the last outage.
      endIfCalm();
      workingSince = undefined;
      if (isOut) return;
      isOut = true;
      callSafely(() => onOutage(error));
    },
    succeeded() {
      if (!isOut) return;
      workingSince ??= clock.now();
      endIfCalm();
    },
  };
}
