import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { packages, root } from '../../scripts/workspace.js';

export const REPORTS = join(root, 'docs/api');

/** The public API of every entry point as it is built now: file names and their text. */
export function extractReports() {
  const scratch = mkdtempSync(join(tmpdir(), 'plyware-api-'));
  const entries = packages.flatMap(({ name, folder, manifest }) =>
    Object.entries(manifest.exports).map(([subpath, file]) => ({
      name: name + subpath.slice(1).replaceAll('/', '-'),
      folder: join(root, folder),
      file: join(root, folder, file.replace(/\.js$/, '.d.ts')),
    })),
  );
  const files = entries.map(({ file }) => file);
  try {
    const configs = entries.map((entry) => configFor(entry, files, scratch));
    const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: files });
    return new Map(
      configs.map((config, index) => [`${entries[index].name}.api.md`, extract(config, compilerState)]),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function configFor({ name, folder, file }, files, scratch) {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  };
  mkdirSync(join(scratch, name));
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'report',
        reportFolder: join(scratch, name),
        reportTempFolder: join(scratch, name),
      },
    },
  });
}

function extract(config, compilerState) {
  Extractor.invoke(config, {
    compilerState,
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  // Notes on doc comments are no part of the API.
  return readFileSync(join(config.reportFolder, 'report.api.md'), 'utf8').replace(/^ *\/\/ .*\n/gm, '');
}
