import { readFileSync } from 'node:fs';
import { mkdir, rm, symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import test from 'ava';
import { root } from '../../scripts/workspace.js';
import { addPackage, createProject, writeFiles } from '../support/installed.js';
import { findProgram, needing } from '../support/needs.js';
import { startCommand } from './command.js';
import { blocksOf, shell, tsc } from './page.js';

function sqliteError() {
  try {
    createRequire(import.meta.url)('better-sqlite3')(':memory:').close();
  } catch (error) {
    return error;
  }
}

// The addon loads only in the Node that installed it, and CI also runs the tests in a second one.
const error = sqliteError();
const it = /NODE_MODULE_VERSION/.test(error?.message)
  ? (title) => test.skip(`${title} (needs better-sqlite3 built for this Node)`, () => {})
  : needing(test, 'curl and better-sqlite3', !error && findProgram('curl'));

/** Stands in for `npm install`, with the versions that the checkout has. The project has the installed Plyware already. */
async function install(t, folder, line) {
  for (const spec of line.split(' ').slice(2)) {
    if (/^(-D|git\+file:)/.test(spec)) continue;
    const [, name, major] = spec.match(/^(.+?)(?:@(\d+))?$/);
    const source = join(root, name === 'typescript' ? '.' : 'test', 'node_modules', name);
    const { version } = JSON.parse(readFileSync(join(source, 'package.json')));
    if (major) t.is(version.split('.')[0], major, name);
    await addPackage(folder, name, source);
    if (name !== 'typescript') continue;
    await mkdir(join(folder, 'node_modules/.bin'));
    await symlink(tsc, join(folder, 'node_modules/.bin/tsc'));
  }
}

/** What the page shows as output, in which "..." stands for anything. */
function patternOf(lines) {
  const parts = lines.join('').split('...');
  return new RegExp(`^${parts.map((part) => part.replace(/[^\w\s]/g, '\\$&')).join('.*')}(\n|$)`, 's');
}

it('the tutorial works from top to bottom, and prints what it shows', async (t) => {
  const folder = await createProject(t);
  await rm(join(folder, 'package.json'));
  let server;

  for (const { language, text, file } of blocksOf('tutorial.md')) {
    if (file) {
      await writeFiles(folder, { [file]: text });
    } else if (language === 'console') {
      for (const step of text.split(/^\$ /m).slice(1)) {
        const [command, ...shown] = step.split('\n');
        t.regex(await shell(folder, command.replace('http://127.0.0.1:3000', server.url)), patternOf(shown));
      }
    } else {
      t.is(language, 'sh');
      for (const line of text.trim().split('\n')) {
        if (line.startsWith('npm install ')) await install(t, folder, line);
        else if (!line.endsWith('npm start')) await shell(folder, line);
        else {
          await server?.stop();
          server = await startCommand(t, folder, line);
        }
      }
    }
  }
  await server.stop();
  t.regex(server.output(), /ann .*POST \/transfers.* 201/);
  t.notRegex(server.output(), /warning|error/i);
});
