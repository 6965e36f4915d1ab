// Starts AVA under Bun or Deno. Both throw on this call, which AVA makes at the end of every run.
import v8 from 'node:v8';

v8.takeCoverage = () => {};
await import('../node_modules/ava/entrypoints/cli.mjs');
