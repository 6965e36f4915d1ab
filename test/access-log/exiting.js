// Logs numbered requests and ends. Arguments: "exit" or "natural", how many, how many in each turn, and a file.
import { createWriteStream, writeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { accessLog } from '@plyware/access-log';
import { inject, text } from '@plyware/core';

const [ending, count, perTurn, path] = process.argv.slice(2);
const stream = path ? createWriteStream(path) : undefined;
const handler = accessLog({ format: `%U ${'é'.repeat(100)}`, stream })(() => text(''));

for (let n = 1; n <= Number(count); n++) {
  await inject(handler, { url: `/${n}` });
  if (n % Number(perTurn) === 0) await nextTurn();
}
writeSync(2, 'ending\n');
if (ending === 'exit') process.exit(3);
