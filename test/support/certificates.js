import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from './needs.js';

/** The path of openssl, for `needing(test, 'openssl', openssl)`. */
export const openssl = findProgram('openssl');

const NEW_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', 'key.pem'];
const LOOPBACK = 'DNS:localhost,IP:127.0.0.1,IP:::1';
let standard;

/**
 * One set for a test file, each part a `{ cert, key }` of PEM text: the authority `ca`, a `server` for loopback and
 * the `client` "alice" from it, and the `stranger` "mallory" from `otherCa`.
 */
export function certificates() {
  standard ??= (async () => {
    const [ca, otherCa] = await Promise.all([authority('Test CA'), authority('Other CA')]);
    const [server, client, stranger] = await Promise.all([
      issue(ca, { subject: '/CN=localhost', altNames: LOOPBACK }),
      issue(ca, { subject: '/O=Shop/CN=alice', altNames: 'URI:spiffe://shop.test/alice' }),
      issue(otherCa, { subject: '/CN=mallory' }),
    ]);
    return { ca, otherCa, server, client, stranger };
  })();
  return standard;
}

/** A new self-signed authority, as `{ cert, key }`. */
export function authority(name) {
  return make({}, [
    ['req', '-x509', ...NEW_KEY, '-subj', `/CN=${name}`, '-days', '2', '-out', 'cert.pem'].concat(
      ['-addext', 'basicConstraints=critical,CA:TRUE'],
      ['-addext', 'keyUsage=critical,keyCertSign'],
    ),
  ]);
}

/** A `{ cert, key }` signed by `ca`, good for a server or a client. `subject` is such as "/O=Shop/CN=alice". */
export function issue(ca, { subject, altNames = LOOPBACK }) {
  const extensions = `basicConstraints=CA:FALSE\nextendedKeyUsage=serverAuth,clientAuth\nsubjectAltName=${altNames}\n`;
  return make({ 'ca.pem': ca.cert, 'ca.key': ca.key, extensions }, [
    ['req', '-new', ...NEW_KEY, '-utf8', '-subj', subject, '-out', 'request.pem'],
    ['x509', '-req', '-in', 'request.pem', '-CA', 'ca.pem', '-CAkey', 'ca.key', '-days', '2'].concat(
      ['-set_serial', `0x${randomBytes(8).toString('hex')}`],
      ['-extfile', 'extensions', '-out', 'cert.pem'],
    ),
  ]);
}

async function make(files, commands) {
  const cwd = await mkdtemp(join(tmpdir(), 'plyware-certificates-'));
  try {
    // An empty section in place of the system's configuration, which adds extensions of its own.
    const inputs = { ...files, config: '[req]\ndistinguished_name=names\n[names]\n' };
    for (const [name, content] of Object.entries(inputs)) await writeFile(join(cwd, name), content);
    const env = { ...process.env, OPENSSL_CONF: join(cwd, 'config') };
    for (const command of commands) await promisify(execFile)(openssl, command, { cwd, env });
    const read = (name) => readFile(join(cwd, name), 'utf8');
    return { cert: await read('cert.pem'), key: await read('key.pem') };
  } finally {
    await rm(cwd, { recursive: true });
  }
}
