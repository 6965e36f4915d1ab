import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { escapeControls } from '@plyware/core/kit';

export const SUBJECT = 'node serve()';

/** An error in the environment, such as a port in use. It has no stack trace, since no line of code is at fault. */
export function startError(subject: string, message: string, cause?: unknown): Error {
  const error = new Error(escapeControls(`@plyware/${subject}: ${message}`));
  error.stack = `Error: ${error.message}`;
  // Not enumerable, or Node would print it on lines of its own.
  return Object.defineProperty(error, 'code', { value: codeOf(cause), writable: true, configurable: true });
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function explainPortError(error: unknown, port: number, host: string, option: string): string {
  const messages: Record<string, string> = {
    EADDRINUSE: `port ${port} on ${host} is in use. Stop what listens there, or change "${option}".`,
    EACCES: `this user may not listen on port ${port}. Set "${option}" to 1024 or more.`,
    EADDRNOTAVAIL: `${host} is not an address of this machine. Change "host"; "0.0.0.0" means all of them.`,
    ENOTFOUND: `the name ${host} has no address. Change "host".`,
  };
  return (
    messages[codeOf(error) ?? ''] ?? `cannot listen on port ${port} of ${host}: ${(error as Error).message}.`
  );
}

export function explainPathError(error: unknown, path: string): string {
  if (codeOf(error) === 'EADDRINUSE')
    return 'it is in use, by a running server or by a file that is no socket';
  if (!existsSync(dirname(path))) return 'its folder does not exist';
  return codeOf(error) === 'EACCES' ? 'this user may not write to its folder' : (error as Error).message;
}
