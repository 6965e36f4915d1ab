import type { Clock } from '@plyware/core';
import { callSafely, describe, escapeControls } from '@plyware/core/kit';
import { atExit, cancelAtExit } from './exit.js';

/** The least time between two reports of dropped lines. */
const DROP_REPORT_INTERVAL_MS = 10_000;

export interface DroppedLines {
  /** Lines lost since the last report. */
  readonly count: number;
  /** Why the latest of them was lost. */
  readonly error: unknown;
}

/** Is called when lines are lost. */
export type Drop = (count: number, error: unknown) => void;

/** Reports the first loss at once, and later ones added up, so that a broken log does not flood stderr. */
export function countDrops(onDrop: (dropped: DroppedLines) => unknown, clock: Clock): Drop {
  let count = 0;
  let error: unknown;
  let isThrottled = false;

  function report(): void {
    cancelAtExit(report);
    isThrottled = count > 0;
    if (!isThrottled) return;
    const dropped = { count, error };
    count = 0;
    clock.after(DROP_REPORT_INTERVAL_MS, report);
    callSafely(() => onDrop(dropped));
  }

  return (lines, cause) => {
    count += lines;
    error = cause;
    if (isThrottled) atExit(report);
    else report();
  };
}

export function reportDrops({ count, error }: DroppedLines): void {
  const why = escapeControls(error instanceof Error ? error.message : describe(error));
  console.error(`plyware: the access log dropped ${count} ${count === 1 ? 'line' : 'lines'}: ${why}`);
}
