import { callSafely } from '@plyware/core/kit';

// One listener serves every log, and a log is in the set only while it has something to lose.
const tasks = new Set<() => void>();
let isListening = false;

/** Runs a task when the process exits. A task that another adds at that time runs too. */
export function atExit(task: () => void): void {
  tasks.add(task);
  if (isListening) return;
  isListening = true;
  process.on('exit', () => {
    for (const due of tasks) callSafely(due);
  });
}

export function notAtExit(task: () => void): void {
  tasks.delete(task);
}
