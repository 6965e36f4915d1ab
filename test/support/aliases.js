import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packages, root } from '../../scripts/workspace.js';

/**
 * Makes `plyware/x` another name for `@plyware/x` in the tests, so that code taken from a page shares its modules with
 * the test around it. For the package as it is installed, see installed.js.
 */
export function writeAliases() {
  const folder = join(root, 'test/node_modules/plyware');
  const entries = [...packages.map(({ name }) => name), 'core/kit'];
  const exports = { '.': './core.js', './core/kit': './core-kit.js', './*': './*.js' };
  const files = [
    ['package.json', JSON.stringify({ name: 'plyware', type: 'module', exports })],
    ...entries.flatMap((entry) =>
      ['js', 'd.ts'].map((end) => [
        `${entry.replace('/', '-')}.${end}`,
        `export * from '@plyware/${entry}';\n`,
      ]),
    ),
  ];
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) {
    const path = join(folder, name);
    if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
  }
}
