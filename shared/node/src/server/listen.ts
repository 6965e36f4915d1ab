import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { lstat, rm } from 'node:fs/promises';
import { connect, type ListenOptions, type Server } from 'node:net';
import { optionError, reportToStderr } from '@plyware/core/kit';
import { codeOf, explainPathError, explainPortError, SUBJECT, startError } from './start-errors.js';

/** The longest path that fits `sockaddr_un`. Node 20 would silently listen on the first part of a longer path. */
const MAX_PATH_BYTES = process.platform === 'linux' ? 107 : 103;

/** @param option The name under which the user gave the port. */
export async function listenOnPort(
  server: Server,
  port: number,
  host: string,
  option: string,
): Promise<void> {
  try {
    await listen(server, { port, host });
  } catch (error) {
    throw startError(SUBJECT, explainPortError(error, port, host, option), error);
  }
}

export async function listenOnPath(server: Server, path: string, mode: number | undefined): Promise<void> {
  if (process.platform !== 'win32' && Buffer.byteLength(path) > MAX_PATH_BYTES) {
    throw optionError(SUBJECT, 'socketPath', path, `It must be at most ${MAX_PATH_BYTES} bytes long.`);
  }
  try {
    if (await isStaleSocket(path)) await rm(path, { force: true });
    await listen(server, { path });
    if (mode !== undefined) chmodSync(path, mode);
  } catch (error) {
    server.close();
    throw startError(SUBJECT, `cannot listen on ${path}: ${explainPathError(error, path)}.`, error);
  }
}

async function listen(server: Server, address: ListenOptions): Promise<void> {
  await once(server.listen(address), 'listening');
  // Such as running out of file descriptors. Without a listener, it would crash the process.
  server.on('error', (error) => reportToStderr(error));
}

/** Whether the path is a socket that a killed process left behind. */
async function isStaleSocket(path: string): Promise<boolean> {
  const stats = await lstat(path).catch(() => undefined);
  if (!stats?.isSocket()) return false;
  const probe = connect(path);
  const failure = await once(probe, 'connect').catch((error) => error);
  probe.destroy();
  return codeOf(failure) === 'ECONNREFUSED';
}
