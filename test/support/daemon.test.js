import { once } from 'node:events';
import { existsSync } from 'node:fs';
import net from 'node:net';
import test from 'ava';
import { createDaemon, freePort } from './daemon.js';

test('a free port is given once, and stays claimed', async (t) => {
  // Without claims, so many random ports would almost surely hold a double.
  const ports = await Promise.all(Array.from({ length: 200 }, freePort));
  t.is(new Set(ports).size, ports.length);
  const [error] = await once(net.createServer().listen(ports[0] + 1, '127.0.0.1'), 'error');
  t.is(error.code, 'EADDRINUSE');
});

test('a failed start tells why and cleans up, even if the check of readiness hangs', async (t) => {
  for (const [program, message] of [
    ['sh', /no room/],
    ['./no-such-program', /ENOENT/],
  ]) {
    const daemon = createDaemon('nobody', 'SIGKILL');
    const starting = daemon.start(program, ['-c', 'echo no room'], () => new Promise(() => {}));
    await t.throwsAsync(starting, { message });
    t.false(existsSync(daemon.folder));
  }
});
