import { escapeControls } from '@plyware/core/kit';

/** An error in the surroundings, such as a port in use. It has no stack trace, since no line of code is at fault. */
export function startError(subject: string, message: string, cause?: unknown): Error {
  const error = new Error(escapeControls(`@plyware/${subject}: ${message}`));
  error.stack = `Error: ${error.message}`;
  // Not enumerable, or Node would print it on lines of its own.
  return Object.defineProperty(error, 'code', { value: codeOf(cause), writable: true, configurable: true });
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
