import { execFile, execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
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

  async function start(program, args, isReady) {
    let log = '';
    child = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.on('data', (data) => {
      log = (log + data).slice(-4000);
    });
    await eventually(() => {
      if (!isRunning()) throw new Error(`${program} did not start:\n${log}`);
      return isReady().then(
        () => true,
        () => false,
      );
    }, 120_000);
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

/** A loopback port that was free a moment ago, for a server that cannot be given port 0. */
export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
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
