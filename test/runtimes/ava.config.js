// What runs under Bun and Deno, from the folder above. The packages must have been built.
export default {
  files: ['bridges/table.test.js', 'runtimes/*.test.js'],
  workerThreads: false,
  timeout: '3m',
};
