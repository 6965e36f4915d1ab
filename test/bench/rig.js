// Servers run on one core and their load on another.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { REQUEST_HEADERS } from './service.js';

const allowed = /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1].match(/\d+/g);
const [SERVER_CORE, LOAD_CORE] = [allowed[0], allowed.at(-1)];
const UNITS_MS = { us: 0.001, ms: 1, s: 1000 };

export const here = (file) => fileURLToPath(new URL(file, import.meta.url));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const execute = async (program, ...args) => (await promisify(execFile)(program, args)).stdout;
export const onServerCore = (...command) => execute('taskset', '-c', SERVER_CORE, ...command);

/** Keeps a process, and those that it starts later, off the servers' core. */
export const moveToLoadCore = (pid) => execute('taskset', '-apc', LOAD_CORE, pid);

/** Starts servers from `[name, options]`, hands them to `work`, and stops them. */
export async function withServers(node, specs, work) {
  const logs = mkdtempSync(join(tmpdir(), 'plyware-bench-'));
  const logOf = (index) => join(logs, `${index}.log`);
  const children = specs.map(([name, { cores = SERVER_CORE, ...options } = {}], index) => {
    const pinned = { load: LOAD_CORE, both: `${SERVER_CORE},${LOAD_CORE}` }[cores] ?? cores;
    return spawn(
      'taskset',
      ['-c', pinned, node, '--expose-gc', here('host.js'), name, JSON.stringify(options)],
      {
        stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
        env: { ...process.env, NODE_ENV: 'production', BENCH_LOG: logOf(index) },
      },
    );
  });
  try {
    return await work(
      await Promise.all(children.map((child, index) => attach(child, specs[index][0], logOf(index)))),
    );
  } finally {
    await Promise.all(children.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
    rmSync(logs, { recursive: true });
  }
}

async function attach(child, name, logFile) {
  const died = once(child, 'exit').then(() => Promise.reject(new Error(`The ${name} server ended.`)));
  const reply = async () => (await Promise.race([once(child, 'message'), died]))[0];
  return {
    name,
    logFile,
    url: await reply(),
    ask(question = {}) {
      child.send(question);
      return reply();
    },
  };
}

/** Loads a URL with wrk. Any failed request spoils the run. */
export async function load(url, { seconds, connections = 32, headers = {}, isPost = false }) {
  const fields = Object.entries({ ...REQUEST_HEADERS, ...headers }).flatMap(([name, value]) => [
    '-H',
    `${name}: ${value}`,
  ]);
  const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '--latency', ...fields];
  if (isPost) flags.push('-s', here('post.lua'));
  const report = await execute('taskset', '-c', LOAD_CORE, 'wrk', ...flags, url);
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(`Requests to ${url} failed:\n${report}`);
  const [, p99, unit] = /99%\s+([\d.]+)(\w+)/.exec(report);
  return {
    requests: Number(/(\d+) requests in/.exec(report)[1]),
    perSecond: Number(/Requests\/sec:\s+([\d.]+)/.exec(report)[1]),
    p99Ms: p99 * UNITS_MS[unit],
  };
}

/**
 * Loads all the targets at once, so that the machine's noise falls on each alike.
 * Gives, for each target, its CPU microseconds per request in each round.
 */
export async function cpuPerRequest(targets, { rounds, seconds, warmSeconds }) {
  const measure = async ({ server, path, ...options }, duration) => {
    const before = await server.ask();
    const { requests } = await load(server.url + path, { ...options, seconds: duration });
    return ((await server.ask()).cpuUs - before.cpuUs) / requests;
  };
  // One at a time, so that the slowest server gets as warm as the fastest.
  if (warmSeconds > 0) for (const target of targets) await measure(target, warmSeconds);
  const results = [];
  for (let round = 0; round < rounds; round++)
    results.push(await Promise.all(targets.map((target) => measure(target, seconds))));
  return targets.map((_, index) => results.map((round) => round[index]));
}

/** The median, over the rounds, of one target's cost divided by another's. */
export const ratio = (costs, base) => median(costs.map((cost, round) => cost / base[round]));

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(
    ['', `### ${title}`, '', line(head), `|${'---|'.repeat(head.length)}`, ...rows.map(line)].join('\n'),
  );
}
