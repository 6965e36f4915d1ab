import { execFile, execFileSync, spawn } from 'node:child_process';
import { createHash, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { eventually } from './async.js';

const TEMPLATES = fileURLToPath(new URL('../node_modules/.cache/databases', import.meta.url));
const execute = promisify(execFile);
// Above the ports that browsers refuse, and below those that kernels pick for port 0 and for outgoing connections.
const FIRST_PORT = 10_100;
const PORT_PAIRS = 2900;

/**
 * A temporary folder and the one server that runs in it, as `account` when the tests run as root.
 * Both are gone when the process exits, at the latest: `killSignal` must end the server at once.
 */
export function createDaemon(account, killSignal) {
  const folder = mkdtempSync(join(tmpdir(), `plyware-${account}-`));
  const id = (flag) => Number(execFileSync('id', [flag, account]));
  const owner = process.getuid?.() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder };
  const run = (program, args) => execute(program, args, options);
  let child;

  const isRunning = () => child?.exitCode === null && child.signalCode === null;
  function remove() {
    process.off('exit', remove);
    if (isRunning()) child.kill(killSignal);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  process.on('exit', remove);

  /** If the server ends or stays unready, this rejects with its last output, and leaves nothing behind. */
  async function start(program, args, isReady) {
    let log = '';
    const keep = (data) => {
      log = (log + data).slice(-4000);
    };
    child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] }).on('error', keep);
    for (const output of [child.stdout, child.stderr]) output.on('data', keep);
    const ended = new Promise((resolve) => child.once('close', () => resolve(false)));
    try {
      await eventually(() => {
        if (!isRunning()) throw new Error('It has ended.');
        const answered = isReady().then(
          () => true,
          () => false,
        );
        return Promise.race([answered, ended]);
      });
    } catch (cause) {
      await halt();
      await ended;
      remove();
      throw new Error(`${program} did not start:\n${log}`, { cause });
    }
  }

  async function halt(signal = killSignal) {
    if (!isRunning()) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  /**
   * Fills `folder`/data as `program` does. The result is kept, and copied for every later server, which is many times
   * quicker.
   */
  async function initialise(program, args) {
    const recipe = [realpathSync(program), statSync(program).mtimeMs, ...args].join().replaceAll(folder, '');
    const template = join(TEMPLATES, `${account}-${createHash('sha256').update(recipe).digest('hex')}`);
    const data = join(folder, 'data');
    if (existsSync(template)) {
      await execute('cp', ['-Rp', template, data]);
      if (owner.uid) await execute('chown', ['-R', `${owner.uid}:${owner.gid}`, data]);
      return;
    }
    await run(program, args);
    const draft = `${template}-${basename(folder)}`;
    mkdirSync(TEMPLATES, { recursive: true });
    await execute('cp', ['-Rp', data, draft]);
    // It appears whole or not at all. If another test file came first, that one's stays.
    await rename(draft, template).catch(() => rm(draft, { recursive: true }));
  }

  return { folder, start, halt, remove, run, initialise };
}

/** Resolves with a server that holds the loopback port, or with undefined if another has it. */
function occupy(port) {
  const server = net.createServer((socket) => socket.destroy()).listen(port, '127.0.0.1');
  return once(server, 'listening').then(
    () => server,
    (error) => (error.code === 'EADDRINUSE' ? undefined : Promise.reject(error)),
  );
}

/**
 * A loopback port for a server that cannot be given port 0, or for an address where nothing listens. No other test
 * gets it while this process lives, even if its server is down: the claim is a listener on the next port, which only
 * one can have, and which the kernel drops with the process.
 */
export async function freePort() {
  for (let tries = 0; tries < 1000; tries++) {
    const port = FIRST_PORT + 2 * randomInt(PORT_PAIRS);
    const claim = await occupy(port + 1);
    if (!claim) continue;
    claim.unref();
    const probe = await occupy(port);
    if (!probe) continue;
    await once(probe.close(), 'close');
    return port;
  }
  throw new Error(`No loopback port from ${FIRST_PORT} on is free.`);
}

/** Makes a server's `createDatabase(schema)`. `open(name)` gives a database with a `query` method, as `admin` has. */
export function databaseMaker(admin, open) {
  let count = 0;
  return async (schema) => {
    const fresh = open(`test_${++count}`);
    await admin.query(`create database ${fresh.name}`);
    if (schema) await fresh.query(schema);
    return fresh;
  };
}
