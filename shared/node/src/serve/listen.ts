import { once } from 'node:events';
import { chmodSync, existsSync } from 'node:fs';
import { lstat, rm } from 'node:fs/promises';
import { connect, type ListenOptions, type Server } from 'node:net';
import { dirname } from 'node:path';
import { optionError, reportToStderr } from '@plyware/core/kit';
import { SUBJECT } from './options.js';
import { codeOf, startError } from './start-error.js';

/** The room in `sockaddr_un`. Node 20 would silently listen on the first part of a longer path. */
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
    const messages: Record<string, string> = {
      EADDRINUSE: `port ${port} on ${host} is in use. Stop what listens there, or change "${option}".`,
      EACCES: `this user may not listen on port ${port}. Set "${option}" to 1024 or more.`,
      EADDRNOTAVAIL: `${host} is not an address of this machine. Change "host"; "0.0.0.0" means all of them.`,
      ENOTFOUND: `the name ${host} has no address. Change "host".`,
    };
    const other = `cannot listen on port ${port} of ${host}: ${(error as Error).message}.`;
    throw startError(SUBJECT, messages[codeOf(error) ?? ''] ?? other, error);
  }
}

export async function listenOnPath(server: Server, path: string, mode: number | undefined): Promise<void> {
  if (process.platform !== 'win32' && Buffer.byteLength(path) > MAX_PATH_BYTES) {
    throw optionError(SUBJECT, 'socketPath', path, `It must be at most ${MAX_PATH_BYTES} bytes long.`);
  }
  try {
    if (await isAbandoned(path)) await rm(path, { force: true });
    await listen(server, { path });
    if (mode !== undefined) chmodSync(path, mode);
  } catch (error) {
    server.close();
    throw startError(SUBJECT, `cannot listen on ${path}: ${pathFault(path, error)}.`, error);
  }
}

async function listen(server: Server, address: ListenOptions): Promise<void> {
  await once(server.listen(address), 'listening');
  // Such as running out of file descriptors. Unheard, it would end the process.
  server.on('error', (error) => reportToStderr(error));
}

/** Whether the path is a socket that a killed process left behind. */
async function isAbandoned(path: string): Promise<boolean> {
  const stats = await lstat(path).catch(() => undefined);
  if (!stats?.isSocket()) return false;
  const probe = connect(path);
  const failure = await once(probe, 'connect').catch((error) => error);
  probe.destroy();
  return codeOf(failure) === 'ECONNREFUSED';
}

function pathFault(path: string, error: unknown): string {
  if (codeOf(error) === 'EADDRINUSE')
    return 'it is in use, by a running server or by a file that is no socket';
  if (!existsSync(dirname(path))) return 'its folder does not exist';
  return codeOf(error) === 'EACCES' ? 'this user may not write to its folder' : (error as Error).message;
}
