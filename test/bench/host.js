// Runs one of servers/ in this process, and answers the benchmark's questions about it.
import { once } from 'node:events';

const [name, options = '{}'] = process.argv.slice(2);
const { default: create } = await import(`./servers/${name}.js`);
const server = await create(JSON.parse(options));
if (!server.url) await once(server.listen(0, '127.0.0.1'), 'listening');

process.on('disconnect', () => process.exit());
process.on('message', ({ collect }) => {
  if (collect) for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const { user, system } = process.cpuUsage();
  process.send({
    cpuUs: user + system,
    peakMb: process.resourceUsage().maxRSS / 1024,
    rssMb: process.memoryUsage.rss() / 2 ** 20,
    heapMb: process.memoryUsage().heapUsed / 2 ** 20,
    ...server.figures?.(),
  });
});
if (process.send) process.send(server.url ?? `http://127.0.0.1:${server.address().port}`);
else console.log(server.url ?? server.address());
