import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf } from '../start-errors.js';

/** PEM text, as a string or bytes, or the path or `file:` URL of a file that holds it. */
export type PemSource = string | Uint8Array | URL;

export interface Pem {
  readonly text: string;
  /** The option, and the file if there is one, for error messages. */
  readonly label: string;
}

/** A key in base64 that has lost its PEM lines would be taken for a path, and must not get into a log that way. */
const BASE64 = /^[A-Za-z0-9+][A-Za-z0-9+/=\s\\]{59,}$/;
/** The usual extensions, and those that `openssl rehash` gives. */
const CERTIFICATE_FILE = /\.(?:pem|crt|cer|\d+)$/i;
const READ_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'this user may not read it',
  EISDIR: 'it is a folder',
};

/** The text of a source. */
export async function readPem(option: string, source: PemSource): Promise<Pem> {
  const path = pathOf(source);
  if (path === undefined) return { text: Buffer.from(source as Uint8Array).toString(), label: option };
  const label = BASE64.test(path)
    ? `${option} (no "-----BEGIN", so taken for a path)`
    : `${option} (${path})`;
  return { text: await withReadError(label, readFile(path, 'utf8')), label };
}

/** The text of a source, or of each certificate file in it or below if it is a folder. */
export async function readPems(option: string, source: PemSource): Promise<Pem[]> {
  const path = pathOf(source);
  const stats = path === undefined ? undefined : await stat(path).catch(() => undefined);
  if (path === undefined || !stats?.isDirectory()) return [await readPem(option, source)];

  const pems = await readFolder(option, path, new Set());
  if (pems.length === 0) throw new Error(`${option} (${path}) is a folder with no .pem, .crt or .cer file.`);
  return pems;
}

/** Follows links, each folder once. Hidden names are skipped, such as the "..data" of a Kubernetes volume. */
async function readFolder(option: string, folder: string, seen: Set<string>): Promise<Pem[]> {
  const label = `${option} (${folder})`;
  const real = await withReadError(label, realpath(folder));
  if (seen.has(real)) return [];
  seen.add(real);
  const names = await withReadError(label, readdir(folder));
  const pems: Pem[] = [];
  for (const name of names.filter((one) => !one.startsWith('.')).sort()) {
    const path = join(folder, name);
    const stats = await stat(path).catch(() => undefined);
    if (stats?.isDirectory()) pems.push(...(await readFolder(option, path, seen)));
    else if (CERTIFICATE_FILE.test(name)) pems.push(await readPem(option, path));
  }
  return pems;
}

function pathOf(source: PemSource): string | undefined {
  if (source instanceof URL) return fileURLToPath(source);
  return typeof source === 'string' && !source.includes('-----') ? source : undefined;
}

async function withReadError<Value>(label: string, reading: Promise<Value>): Promise<Value> {
  try {
    return await reading;
  } catch (error) {
    const code = codeOf(error);
    throw Object.assign(new Error(`cannot read ${label}: ${READ_ERRORS[code ?? ''] ?? code}.`), { code });
  }
}
