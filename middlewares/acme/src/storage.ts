import { createHash, randomUUID } from 'node:crypto';
import { access, constants, mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { withLock } from './lock.js';

const VERSION = 1;

/** A token is base64url (RFC 8555 §8.3), so it cannot name a file elsewhere. */
const TOKEN = /^[\w-]{1,128}$/;

interface Certificate {
  cert: string;
  key: string;
}

interface Failure {
  /** How many orders in a row have failed. */
  count: number;
  /** In milliseconds since 1970. */
  retryAt: number;
  message: string;
}

/** The files of one list of domains. Each authority has its own folder, so a test certificate is never taken for a real one. */
export class Storage {
  readonly failureFile: string;
  readonly #folder: string;
  readonly #name: string;
  readonly #domains: readonly string[];

  constructor(root: string, directoryUrl: string, domains: readonly string[]) {
    this.#folder = resolve(root, nameFor(new URL(directoryUrl).hostname, directoryUrl));
    this.#name = nameFor(domains[0] as string, domains.join());
    this.#domains = domains;
    this.failureFile = this.#path(`${this.#name}.failure`);
  }

  async open(): Promise<void> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    await access(this.#folder, constants.W_OK);
  }

  /** Runs `work` while no other process orders for these domains. */
  withLock<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    return withLock(this.#folder, this.#name, signal, work);
  }

  /** The key of the account, which all lists of domains share. */
  accountKey(signal: AbortSignal, create: () => Promise<string>): Promise<string> {
    const file = this.#path('account');
    return withLock(this.#folder, 'account', signal, async () => {
      const key = (await read<{ key: string }>(file, { key: 'string' }))?.key;
      if (key) return key;
      const created = await create();
      await write(file, { key: created });
      return created;
    });
  }

  readCertificate(): Promise<Certificate | undefined> {
    return read(this.#path(`${this.#name}.certificate`), { cert: 'string', key: 'string' });
  }

  /** One file holds both, so that no reader finds a certificate with another's key. */
  async writeCertificate({ cert, key }: Certificate): Promise<void> {
    await write(this.#path(`${this.#name}.certificate`), { domains: this.#domains, cert, key });
    await rm(this.failureFile, { force: true });
  }

  /** The newest certificate of another list that has any of these domains. */
  async findOverlapping(): Promise<Certificate | undefined> {
    let best: { pair: Certificate; at: number } | undefined;
    for (const name of (await readdir(this.#folder)).filter((one) => one.endsWith('.certificate.json'))) {
      const file = join(this.#folder, name);
      const pair = await read<Certificate & { domains: string[] }>(file, { domains: 'object' }).catch(
        () => {},
      );
      if (!pair?.domains.some((domain) => this.#domains.includes(domain))) continue;
      const at = (await stat(file)).mtimeMs;
      if (!best || at > best.at) best = { pair, at };
    }
    return best?.pair;
  }

  readFailure(): Promise<Failure | undefined> {
    return read(this.failureFile, { count: 'number', retryAt: 'number', message: 'string' });
  }

  writeFailure(failure: Failure): Promise<void> {
    return write(this.failureFile, failure);
  }

  async readChallenge(token: string): Promise<string | undefined> {
    if (!TOKEN.test(token)) return undefined;
    return (await read<{ answer: string }>(this.#path(`${token}.challenge`), { answer: 'string' }))?.answer;
  }

  /** Gives the function that removes it again. */
  async writeChallenge(token: string, answer: string): Promise<() => Promise<void>> {
    if (!TOKEN.test(token)) throw new Error('The authority sent a token that is not base64url.');
    const file = this.#path(`${token}.challenge`);
    await write(file, { answer });
    return () => rm(file, { force: true });
  }

  #path(name: string): string {
    return join(this.#folder, `${name}.json`);
  }
}

function nameFor(label: string, identity: string): string {
  const hash = createHash('sha256').update(identity).digest('hex');
  return `${label.replace(/[^\w.-]/g, '').slice(0, 100)}-${hash.slice(0, 12)}`;
}

/** A file that cannot be understood is an error, so that it is never written over. */
async function read<Fields>(file: string, types: Record<string, string>): Promise<Fields | undefined> {
  let fields: Record<string, unknown>;
  try {
    fields = Object(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    // A SyntaxError quotes the text, which holds a key.
    if (!(error instanceof SyntaxError)) throw error;
    fields = {};
  }
  if (typeof fields.version === 'number' && fields.version !== VERSION)
    throw new Error(`${file} has the format version ${fields.version}, and this release reads ${VERSION}.`);
  if (
    fields.version !== VERSION ||
    Object.entries(types).some(([name, type]) => typeof fields[name] !== type)
  )
    throw new Error(`${file} is damaged. Restore it, or delete it to have it made again.`);
  return fields as Fields;
}

/** The file appears whole or not at all, and only its owner can ever read it. */
async function write(file: string, fields: object): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, `${JSON.stringify({ version: VERSION, ...fields }, null, 2)}\n`, {
      mode: 0o600,
      flush: true,
    });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
