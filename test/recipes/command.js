import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { env } from './page.js';

/** Runs a shell command that serves on PORT, and waits for the address that it prints. `stop()` is Ctrl-C. */
export async function startCommand(t, cwd, command, more = {}) {
  // In a process group of its own, so that a signal also reaches what npm or the shell has started.
  const child = spawn('sh', ['-c', command], { cwd, env: { ...env, PORT: '0', ...more }, detached: true });
  let isRunning = true;
  const closed = once(child, 'close').then(() => {
    isRunning = false;
  });
  async function stop(signal = 'SIGINT') {
    if (isRunning) process.kill(-child.pid, signal);
    await closed;
  }
  t.teardown(() => stop('SIGKILL'));

  let output = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text;
        const address = output.match(/(http:\/\/127\.0\.0\.1:\d+)\D/);
        if (address) resolve(address[1]);
      });
    }
    closed.then(() => reject(new Error(`${command} ended:\n${output}`)));
  });
  return { url, stop, output: () => output };
}
