// A signal that nobody listens for ends the process with no "exit" event, and would lose the lines that wait.
import { runExitTasks } from './exit.js';

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

const flushes = new Set<() => void>();
let state: 'idle' | 'listening' | 'signalled' = 'idle';

/** Has `flush` called if a signal comes. False if lines must not wait, since no signal would be heard. */
export function flushOnSignal(flush: () => void): boolean {
  // Loaded only now, since loading it replaces process.chdir.
  if (state === 'signalled' || !process.getBuiltinModule('node:worker_threads').isMainThread) return false;
  flushes.add(flush);
  if (state === 'listening') return true;
  state = 'listening';
  // First in line, so that a listener which counts the others, as signal-exit does, finds this one gone.
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return true;
}

export function cancelFlushOnSignal(flush: () => void): void {
  flushes.delete(flush);
}

function onSignal(signal: NodeJS.Signals): void {
  state = 'signalled';
  for (const name of SIGNALS) process.off(name, onSignal);
  if (process.listenerCount(signal) > 0 || process.pid === 1) {
    // The process goes on: the app handles the signal, or it is a container's first process, which ignores it.
    for (const flush of flushes) flush();
    return;
  }
  runExitTasks();
  process.kill(process.pid, signal);
}
