import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import test from 'ava';
import { packages } from '../../scripts/workspace.js';
import { addPackage, createProject } from '../support/installed.js';
import { startCommand } from './command.js';
import { recipeCommand, recipeFiles, shell } from './page.js';
import { runtime, tool, withTool } from './tools.js';

const RUNTIMES = { bun: runtime('@oven/bun-linux-x64/bin/bun'), deno: runtime('@deno/linux-x64-glibc/deno') };
// Without those that need a package which users install themselves.
const ENTRIES = packages
  .filter(({ name }) => !['acme', 'tracing'].includes(name))
  .map(({ name }) => `plyware/${name}`);

async function checkEcho(t, { url, stop, output }) {
  const said = 'tea '.repeat(500);
  const response = await fetch(url, { method: 'POST', body: said, headers: { 'accept-encoding': 'gzip' } });
  t.like(Object.fromEntries(response.headers), {
    'access-control-allow-origin': '*',
    'content-encoding': 'gzip',
  });
  t.deepEqual(await response.json(), { ip: '127.0.0.1', said });
  await stop();
  t.regex(output(), /^Listening on \S+\n$/);
}

for (const [name, path] of Object.entries(RUNTIMES)) {
  withTool(test.serial, path)(`${name} runs a stack under serve() and under its own server`, async (t) => {
    const folder = await createProject(t, recipeFiles('handler.ts', 'serve.ts', `${name}.ts`));
    const env = { PATH: `${dirname(path)}:${process.env.PATH}`, DENO_DIR: join(folder, '.deno') };
    const command = recipeCommand(new RegExp(`^${name} `));
    for (const file of ['serve.ts', `${name}.ts`]) {
      await checkEcho(
        t,
        await startCommand(
          t,
          folder,
          command.replace('serve.ts', file.replace(/^deno/, '--unstable-no-legacy-abort $&')),
          env,
        ),
      );
    }
  });
}

const withJest = withTool(test.serial, tool('jest'));
const MORE_TESTS = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { inject } from 'plyware';
  import { timeout } from 'plyware/timeout';
  
  test("Node's AbortError after a timeout is not reported", async () => {
    const reported = [];
    const handler = timeout({ ms: 1 })(({ signal }) => sleep(60_000, null, { signal }));
    const response = await inject(handler, { report: (error) => reported.push(error) });
    await response.outcome;
    await sleep(0);
    expect([response.status, reported]).toEqual([504, []]);
  });
`;

async function runJest(t, files, command, entries) {
  const folder = await createProject(t, {
    ...files,
    ...recipeFiles('echo.test.js'),
    'more.test.js': entries.map((name) => `import '${name}';`).join('\n') + MORE_TESTS,
  });
  for (const name of ['@babel/plugin-transform-modules-commonjs', 'babel-plugin-transform-import-meta'])
    await addPackage(folder, name, tool(name));
  const jest = `node '${tool('jest/bin/jest.js')}' --runInBand --cacheDirectory .cache`;
  t.regex(await shell(folder, command.replace('npx jest', jest)), /Tests: +3 passed, 3 total/);
}

withJest('Jest runs tests in its ESM mode', (t) => runJest(t, {}, recipeCommand(/jest/), ENTRIES));

// Converting is slow, so this adds only a package with an ESM dependency, and one that uses `import.meta`.
withJest('Jest runs tests in a CommonJS project', (t) =>
  runJest(t, { 'package.json': '{}', ...recipeFiles('jest.config.cjs') }, 'npx jest', [
    'plyware/jwt',
    'plyware/websocket',
  ]),
);

withTool(test.serial, tool('esbuild'))('an esbuild bundle with every package runs by itself', async (t) => {
  const files = recipeFiles('handler.ts', 'serve.ts', 'build.js');
  files['serve.ts'] += ENTRIES.map((name, index) => `export * as p${index} from '${name}';`).join('\n');
  const folder = await createProject(t, files);
  await addPackage(folder, 'esbuild', tool('esbuild'));
  t.is(await shell(folder, 'node build.js'), '');
  await rm(join(folder, 'node_modules'), { recursive: true });
  await checkEcho(t, await startCommand(t, folder, 'node out/server.mjs'));
});
