import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ADDRESS = /(https?:\/\/(?:127\.0\.0\.1|localhost|\[::1\]):(\d+))\D/;

/** V8 would spend more time on optimising WebAssembly (PGlite, undici's parser) than a test spends in running it. */
export const PLAIN_WASM = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering'];

/**
 * Runs a Node.js program (a path or a URL), which is killed when the test ends if it is still running.
 * `env` is laid over this process's, and `undefined` removes a variable. Other options go to `spawn`.
 */
export function startProcess(t, file, { args = [], nodeArgs = [], env = {}, ...options } = {}) {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const child = spawn(process.execPath, [...nodeArgs, path, ...args], {
    env: { ...process.env, ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  const waiting = new Set();
  let hasExited = false;

  function wake() {
    for (const resolve of waiting) resolve();
    waiting.clear();
  }

  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      wake();
    });
  }

  /** Gives `{ code, signal }` once all of the output has been read. */
  const exited = new Promise((resolve) => {
    child.on('error', (error) => {
      output.stderr += error.message;
    });
    child.once('close', (code, signal) => {
      hasExited = true;
      resolve({ code, signal });
      wake();
    });
  });

  /** Waits for what was printed so far to match, and gives the match. If the program ends first, it fails. */
  async function printed(pattern, name = 'stdout') {
    for (;;) {
      const match = output[name].match(pattern);
      if (match) return match;
      if (hasExited) throw new Error(`${path} ended without ${pattern}:\n${output.stdout}${output.stderr}`);
      await new Promise((resolve) => waiting.add(resolve));
    }
  }

  /** Sends a signal, by default that of Ctrl-C, and waits for the end. */
  function stop(signal = 'SIGINT') {
    child.kill(signal);
    return exited;
  }

  t.teardown(() => stop('SIGKILL'));
  return { child, output, exited, printed, stop };
}

/** Runs a program with PORT=0, and waits for it to print its loopback address. That adds `url` and `port`. */
export async function startService(t, file, options = {}) {
  const program = startProcess(t, file, { ...options, env: { PORT: '0', ...options.env } });
  const [, url, port] = await program.printed(ADDRESS);
  return { ...program, url, port: Number(port) };
}

/** Runs the built examples/<name> as a service. It never sees the databases of whoever runs the tests. */
export function startExample(t, name, options = {}) {
  const file = new URL(`../../examples/${name}/dist/main.js`, import.meta.url);
  const env = { DATABASE_URL: undefined, REDIS_URL: undefined, ...options.env };
  return startService(t, file, { nodeArgs: PLAIN_WASM, ...options, env });
}
