// A service that a test steers through stdin: each line lets one waiting request or clean-up go on.
import { createInterface } from 'node:readline';
import { text } from '@plyware/core';
import { serve } from '@plyware/node';

const { options, servers = 1, cleanUp, logBytes = 0, isCaught } = JSON.parse(process.argv[2]);
const lines = createInterface(process.stdin)[Symbol.asyncIterator]();

async function handler(request) {
  request.onFinish(({ status }) => console.log(`${'.'.repeat(logBytes)}logged ${status}`));
  console.log('working');
  await lines.next();
  return text('done');
}

async function onClose() {
  if (cleanUp === 'fails') throw new Error('The pool would not close.');
  if (cleanUp === 'waits') await lines.next(console.log('cleaning up'));
  console.log('cleaned up');
}

try {
  const port = options.socketPath ? undefined : 0;
  const started = [];
  while (started.length < servers) started.push(await serve(handler, { port, onClose, ...options }));
  console.log(started[0].url);
} catch (error) {
  if (!isCaught) throw error;
  console.log(error.message);
}
