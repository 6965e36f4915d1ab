import cluster from 'node:cluster';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const { REDIS_URL, WORKERS, PORT } = process.env;
const count = Number(WORKERS || 4);
if (!REDIS_URL) fail('Start a Redis and set REDIS_URL, for example to redis://127.0.0.1:6379.');
if (!Number.isInteger(count) || count < 1 || count > 64)
  fail(`WORKERS must be from 1 to 64, not "${WORKERS}".`);

cluster.setupPrimary({ exec: fileURLToPath(new URL('worker.js', import.meta.url)) });
const workers = Array.from({ length: count }, (_, at) =>
  cluster.fork({ PORT: PORT || 3000, NAME: `worker-${at + 1}` }),
);

// Each worker finishes its requests and ends. This process ends with the last of them.
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    for (const worker of workers) worker.process.kill('SIGTERM');
  });
}
cluster.on('exit', (_worker, code) => {
  if (code) process.exitCode = 1;
});

const [[url] = []] = await Promise.all(workers.map((worker) => once(worker, 'message')));
console.log(`${count} workers share ${url}
  Open ${url}/.status in a browser, then try:
  curl '${url}/quote?[1-25]'              # 20 a minute, whichever worker answers
  curl -X POST '${url}/pay?fail&[1-8]'    # 5 failures in one worker open the circuit in all`);

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
