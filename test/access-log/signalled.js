// Logs three requests, of which two have to wait, and then idles. Arguments: who else listens for signals, and a file.
import { createWriteStream, writeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { accessLog } from '@plyware/access-log';
import { inject, text } from '@plyware/core';

const [listener, path] = process.argv.slice(2);
const stream = path ? createWriteStream(path) : undefined;
const handler = accessLog({ format: '%U', stream, flushMs: 600_000 })(() => text(''));
const idle = setInterval(() => {}, 1000);

if (listener === 'app')
  process.once('SIGTERM', () => inject(handler, { url: '/4' }).then(() => clearInterval(idle)));
if (listener === 'library') {
  // As the signal-exit package does: it ends the process unless someone else listens.
  process.on('SIGTERM', function onSignal() {
    if (process.listenerCount('SIGTERM') > 1) return;
    process.off('SIGTERM', onSignal).kill(process.pid, 'SIGTERM');
  });
}

for (const url of ['/1', '/2', '/3']) {
  await inject(handler, { url });
  await nextTurn();
  await nextTurn();
}
writeSync(2, 'ready\n');
