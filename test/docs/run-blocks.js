// `node run-blocks.js <file> ...` imports the files in turn, and prints what went wrong in each as JSON on its last line.
// One process serves them all. A server gets a free port on loopback, and nothing else can be connected to or looked up.
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import { Server, Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const { listen } = Server.prototype;
const { connect } = Socket.prototype;
const servers = [];
const results = {};
let current;

Server.prototype.listen = function (...args) {
  servers.push(this);
  return listen.call(
    this,
    0,
    '127.0.0.1',
    args.find((arg) => typeof arg === 'function'),
  );
};

Socket.prototype.connect = function (...args) {
  const { host, port } = Object(args.flat()[0]);
  if (host === '127.0.0.1' && servers.some((server) => server.address()?.port === Number(port))) {
    return connect.apply(this, args);
  }
  current.needsService = true;
  process.nextTick(() => this.destroy(new Error('An example may connect only to its own server.')));
  return this;
};

for (const api of [dns, dns.promises]) {
  for (const name of Object.keys(api).filter((key) => /^(lookup|resolve)/.test(key))) {
    const original = api[name];
    api[name] = (host, ...rest) => {
      if (host === '127.0.0.1') return original(host, ...rest);
      current.needsService = true;
      throw new Error('An example may look up no name.');
    };
  }
}
syncBuiltinESMExports();

const noteFault = (error) => current.faults.push(String(error?.message ?? error));
process.on('warning', (warning) => warning.name === 'PlywareWarning' && noteFault(warning));
process.on('uncaughtException', noteFault);

for (const file of process.argv.slice(2)) {
  current = { faults: [], needsService: false };
  results[file] = current;
  await import(pathToFileURL(file)).catch(noteFault);
  await nextTurn();
}
process.stdout.write(`\n${JSON.stringify(results)}\n`, () => process.exit());
