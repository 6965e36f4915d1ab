// `node scripts/bundle.js <out> <package> ...` makes one file of each entry point, since Node pays for every module that
// it loads. Other packages stay imports, so there is one copy of core, and what `import()` loads is a file of its own.
import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';
import { packages, root } from './workspace.js';

/**
 * Before it imports a CommonJS file, Node scans all its text for named exports, which takes twice as long as loading it.
 * These have only a default export, so they are imported through a stub that requires them.
 */
const STUBBED = ['compressible', 'find-my-way', 'ipaddr.js', 'negotiator'];

const [out = '', ...names] = process.argv.slice(2);

await Promise.all(
  packages
    .filter(({ name }) => names.includes(name))
    .map(({ folder, manifest }) =>
      build({
        input: entriesOf(folder, manifest.exports),
        cwd: root,
        platform: 'node',
        external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
        treeshake: { moduleSideEffects: 'no-external' },
        checks: { pluginTimings: false },
        plugins: [stubsFor(STUBBED.filter((name) => manifest.dependencies?.[name]))],
        output: {
          paths: Object.fromEntries(STUBBED.map((name) => [name, `./${name}.cjs`])),
          dir: join(out, folder, 'src'),
          chunkFileNames: '[name].js',
          minify: false,
          minifyInternalExports: false,
          comments: false,
          sourcemap: true,
          sourcemapExcludeSources: true,
        },
      }),
    ),
);

/**
 * @param {string} folder
 * @param {Record<string, string>} exports
 * @returns {Record<string, string>} Such as `{ 'kit/index': '.../src/kit/index.ts' }`.
 */
function entriesOf(folder, exports = { '.': './dist/index.js' }) {
  const names = Object.values(exports).map((file) => file.slice('./dist/'.length, -'.js'.length));
  return Object.fromEntries(names.map((name) => [name, join(root, folder, 'src', `${name}.ts`)]));
}

/**
 * @param {string[]} libraries
 * @returns {import('rolldown').Plugin}
 */
function stubsFor(libraries) {
  return {
    name: 'stubs',
    generateBundle() {
      for (const name of libraries) {
        // Node would follow `module.exports = require(...)`, and scan the library after all.
        const source = `const library = require('${name}');\nmodule.exports = library;\n`;
        this.emitFile({ type: 'asset', fileName: `${name}.cjs`, source });
      }
    },
  };
}
