// npm runs this for an install from git or from a folder. A packed `plyware` is built already, and has no build script.
import { existsSync } from 'node:fs';

if (existsSync(new URL('build.js', import.meta.url))) await import('./build.js');
