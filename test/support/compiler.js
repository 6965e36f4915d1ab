import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const tsc = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));
const FLAGS =
  '--ignoreConfig --noEmit --strict --skipLibCheck --target es2023 --module nodenext --types node';

/** Type-checks files (paths or URLs) as a user's strict project would. Gives the compiler's messages, or "". */
export function compile(files, cwd = fileURLToPath(new URL('..', import.meta.url))) {
  const paths = files.map((file) => (file instanceof URL ? fileURLToPath(file) : file));
  return new Promise((resolve) => {
    execFile(process.execPath, [tsc, ...FLAGS.split(' '), ...paths], { cwd }, (error, stdout, stderr) =>
      resolve(error ? stdout + stderr || error.message : ''),
    );
  });
}
