// The large tools have lockfiles of their own, and `test/recipes/run` installs them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/workspace.js';
import { needing } from '../support/needs.js';

export const TOOLS = join(root, 'test/recipes/tools');
export const tool = (name) => join(TOOLS, 'node_modules', name);
export const runtime = (name) => join(root, 'test/runtimes/node_modules', name);

/** AVA's `test` if the tool at this path is installed. Otherwise its tests are skipped visibly, or fail in CI. */
export const withTool = (test, path) =>
  needing(test, 'the tools that test/recipes/run installs', existsSync(path));
