import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { build } from '../scripts/compile.js';
import { writeAliases } from './support/aliases.js';
import { PLAIN_WASM } from './support/process.js';

/** The longest files start first, so that the run does not end with one of them alone. */
const LONGEST = [
  'packaging/install',
  'recipes/',
  'soak/',
  'redis/failover',
  'processes',
  'docs.test',
  'examples/orders',
  'packaging/',
  'examples/',
  'combinations/',
  'api/',
  'browser',
  'load.test',
  'transaction/',
];

const here = fileURLToPath(new URL('.', import.meta.url));

function rank(file) {
  const index = LONGEST.findIndex((part) => file.slice(here.length).includes(part));
  return index === -1 ? LONGEST.length : index;
}

// Tests import the built packages, so however AVA was started, they must match the source.
if (!build()) throw new Error('The source does not compile, so no test was run.');
writeAliases();

export default {
  files: ['**/*.test.js', '!bench/node_modules/**', '!recipes/tools/**'],
  workerThreads: false,
  nodeArguments: PLAIN_WASM,
  timeout: '3m',
  // A file spends much of its time waiting for a server, a child process or a timer.
  concurrency: availableParallelism() * 3,
  sortTestFiles: (a, b) => rank(a) - rank(b) || a.localeCompare(b),
  environmentVariables: {
    // Node 22 and later keep compiled modules here. Coverage is exact only without them.
    ...(!process.env.NODE_V8_COVERAGE && { NODE_COMPILE_CACHE: `${here}node_modules/.cache/compiled` }),
    // Node 20 parses these certificates at each start, which doubles its time. Only npm, in the install test, needs them.
    NODE_EXTRA_CA_CERTS: '',
    NPM_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? '',
  },
};
