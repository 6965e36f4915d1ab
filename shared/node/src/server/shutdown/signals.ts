import { constants } from 'node:os';
import { reportToStderr, systemClock } from '@plyware/core/kit';

/** Ctrl-C under `npm start` arrives twice, from the terminal and from npm. A repeat within this time is ignored. */
const DUPLICATE_SIGNAL_MS = 500;
/** How long the process has to end by itself, which lets every pending write finish. */
const EXIT_DELAY_MS = 1000;
/** How much longer it waits for a slow reader of its stdout or stderr. */
const FLUSH_MS = 5000;

interface Subscriber {
  readonly signals: readonly NodeJS.Signals[];
  readonly close: () => Promise<void>;
}

// Process-wide, so that the process does not exit when the first of several servers has closed.
const subscribers = new Set<Subscriber>();
let signalledAt: number | undefined;

/** Calls `close` on a signal, and then ends the process. Returns a function that stops listening. */
export function closeOnSignals(
  wanted: boolean | readonly NodeJS.Signals[],
  close: () => Promise<void>,
): () => void {
  const signals = wanted === true ? (['SIGTERM', 'SIGINT'] as const) : wanted || [];
  if (signals.length === 0) return () => {};
  const subscriber = { signals, close };
  for (const signal of signals) process.off(signal, onSignal).on(signal, onSignal);
  subscribers.add(subscriber);

  return () => {
    subscribers.delete(subscriber);
    if (signalledAt !== undefined) return;
    const stillWanted = [...subscribers].flatMap((other) => other.signals);
    for (const signal of signals) if (!stillWanted.includes(signal)) process.off(signal, onSignal);
  };
}

function onSignal(signal: NodeJS.Signals): void {
  if (signalledAt === undefined) {
    signalledAt = systemClock.now();
    Promise.all([...subscribers].map(({ close }) => close().catch(fail))).then(exitSoon);
  } else if (systemClock.now() - signalledAt >= DUPLICATE_SIGNAL_MS) {
    process.exit(128 + constants.signals[signal]);
  }
}

function fail(error: unknown): void {
  reportToStderr(error);
  process.exitCode = 1;
}

// These timers are unref'd, so they fire only if something else keeps the process alive.
function exitSoon(): void {
  const until = systemClock.now() + EXIT_DELAY_MS + FLUSH_MS;
  systemClock.after(EXIT_DELAY_MS, function exitIfFlushed() {
    const isFlushed = process.stdout.writableLength === 0 && process.stderr.writableLength === 0;
    if (isFlushed || systemClock.now() >= until) process.exit();
    else systemClock.after(10, exitIfFlushed);
  });
}
