import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import type { Server } from 'node:https';
import {
  createSecureContext,
  type TlsOptions as NodeTlsOptions,
  type SecureContext,
  type SecureContextOptions,
} from 'node:tls';
import { checkOptions, describe, is, optionError, setupError, withDefaults } from '@plyware/core/kit';
import { SUBJECT, startError } from '../start-errors.js';
import { type Pem, type PemSource, readPem, readPems } from './pem.js';
import type { CertificateProvider } from './provider.js';

export interface KeyPair {
  /** The server's certificate, followed by any intermediates. */
  cert: PemSource;
  /** Its private key. */
  key: PemSource;
  /** For an encrypted key. Default: none. */
  passphrase?: string;
}

export interface Certificates extends KeyPair {
  /** Certificates by host name, such as "shop.example" or "*.shop.example". Any other name gets `cert`. Default: none. */
  hosts?: Readonly<Record<string, KeyPair>>;
  /** Turns on mutual TLS: the authorities that may sign clients' certificates. A path may be a folder. Default: none. */
  clientCa?: PemSource | readonly PemSource[];
}

export interface TlsOptions extends Certificates {
  /** With false, a client without a trusted certificate may connect, and a layer decides. Default: true with `clientCa`. */
  requireClientCertificate?: boolean;
  /** Default: "TLSv1.2". */
  minVersion?: 'TLSv1.2' | 'TLSv1.3';
  /** Gets and renews the certificate, as `acme()` does. Default: none. */
  provider?: CertificateProvider;
}

/** `cert` and `key` can be left out if there is a `provider` or there are `hosts`. */
export type TlsSettings = TlsOptions | (Partial<TlsOptions> & ({ provider: object } | { hosts: object }));

/** A server's certificates. */
export interface ServerTls {
  /** What Node's server takes. */
  readonly options: NodeTlsOptions;
  /** The same with no default certificate, while the keys are of several types. Each reload makes a new object. */
  optionsWithoutDefault(): NodeTlsOptions | undefined;
  /** Call it once that server listens. */
  attach(server: Server, hasPlainPort: boolean): Promise<void>;
  /** Its calls run one at a time, so that a slow reload never overwrites a later one. */
  reload(changes?: Partial<Certificates>): Promise<void>;
}

interface Contexts {
  readonly fallback: SecureContextOptions;
  readonly byName: ReadonlyMap<string, SecureContext>;
  readonly withoutDefault: NodeTlsOptions | undefined;
}

const RELOAD = 'node reloadCertificates()';
const SOURCE = is.rule(
  'PEM text or the path of a file',
  (value) => is.string.accepts(value) || value instanceof Uint8Array || value instanceof URL,
);
const PAIR_RULES = {
  cert: is.secret(SOURCE),
  key: is.secret(SOURCE),
  passphrase: is.secret(is.string),
};
const REQUIRED_PAIR = { cert: is.required(PAIR_RULES.cert), key: is.required(PAIR_RULES.key) };
const RULES = {
  ...PAIR_RULES,
  hosts: is.secret(is.object),
  clientCa: is.secret(is.anyOf(SOURCE, is.listOf(SOURCE))),
};
const HOST_NAME = /^(?:\*\.)?[\w-]+(?:\.[\w-]+)*$/;
const CERTIFICATE = /-----BEGIN (?:TRUSTED )?CERTIFICATE-----[^-]*-----END (?:TRUSTED )?CERTIFICATE-----/g;

/** Checks the `tls` option and reads its files. */
export async function loadTls(tls: TlsSettings): Promise<ServerTls> {
  const subject = `${SUBJECT} tls`;
  if ('start' in tls)
    throw setupError(subject, 'got a provider in place of options. Write tls: { provider }.');
  checkOptions(subject, tls, {
    ...RULES,
    ...((tls.cert || tls.key || !(tls.provider || tls.hosts)) && REQUIRED_PAIR),
    requireClientCertificate: is.boolean,
    minVersion: is.oneOf('TLSv1.2', 'TLSv1.3'),
    provider: is.withMethods('a provider, as made by acme(...)', 'start', 'stop'),
  });
  const isMutual = tls.clientCa !== undefined;
  if (tls.requireClientCertificate && !isMutual) {
    throw optionError(
      subject,
      'clientCa',
      undefined,
      '"requireClientCertificate" needs it, to know whom to trust.',
    );
  }
  let current: Partial<TlsOptions> = tls;
  let contexts = await readContexts(SUBJECT, current);
  let server: Server | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function replace(changes: Partial<Certificates>): Promise<void> {
    checkOptions(RELOAD, changes, RULES);
    if (changes.clientCa !== undefined && !isMutual) {
      throw startError(RELOAD, 'mutual TLS cannot be turned on later. Give "tls.clientCa" to serve().');
    }
    const next = withDefaults(current, changes);
    const fresh = await readContexts(RELOAD, next);
    server?.setSecureContext(fresh.fallback);
    [current, contexts] = [next, fresh];
  }

  function reload(changes: Partial<Certificates> = {}): Promise<void> {
    const result = queue.then(() => replace(changes));
    queue = result.catch(() => {});
    return result;
  }

  return {
    options: {
      ...contexts.fallback,
      ...clientChecks(tls),
      SNICallback: (name, done) => done(null, contextFor(name, contexts.byName)),
    },
    optionsWithoutDefault: () => contexts.withoutDefault,
    async attach(listening, hasPlainPort) {
      server = listening;
      await tls.provider?.start({ hasPlainPort, setCertificate: ({ cert, key }) => reload({ cert, key }) });
    },
    reload,
  };
}

function clientChecks({ clientCa, requireClientCertificate }: Partial<TlsOptions>): NodeTlsOptions {
  const requestCert = clientCa !== undefined;
  return { requestCert, rejectUnauthorized: requireClientCertificate ?? requestCert };
}

/** A wildcard stands for exactly one label (RFC 6125 §6.4.3). */
function contextFor(given: string, byName: Contexts['byName']): SecureContext | undefined {
  const name = given.toLowerCase().replace(/\.$/, '');
  return byName.get(name) ?? byName.get(name.replace(/^[^.]+/, '*'));
}

async function readContexts(subject: string, tls: Partial<TlsOptions>): Promise<Contexts> {
  const { minVersion = 'TLSv1.2', hosts = {} } = tls;
  for (const [name, pair] of Object.entries(hosts)) {
    if (!HOST_NAME.test(name))
      throw setupError(
        subject,
        `tls.hosts has ${describe(name)}, which is no host name in ASCII, such as "*.shop.example".`,
      );
    checkOptions(`${subject} tls.hosts["${name}"]`, pair, { ...PAIR_RULES, ...REQUIRED_PAIR });
  }
  try {
    const own = tls.cert && tls.key ? await readPair('tls', tls as KeyPair) : undefined;
    const ca = tls.clientCa === undefined ? undefined : await readClientCas(tls.clientCa);
    const byName = new Map<string, SecureContext>();
    const keyTypes = new Set(own && [own.keyType]);
    let first: SecureContextOptions | undefined;
    for (const [name, pair] of Object.entries(hosts)) {
      const { options, keyType } = await readPair(`tls.hosts["${name}"]`, pair);
      byName.set(name.toLowerCase(), createSecureContext({ ...options, ca, minVersion }));
      keyTypes.add(keyType);
      first ??= options;
    }
    if (!own && !first && !tls.provider) throw new Error('tls.hosts is empty, and there is no tls.cert.');
    const fallback = { ...(own?.options ?? first), ca, minVersion };
    // OpenSSL makes further checks, such as for a key that is too short.
    const fallbackContext = createSecureContext(fallback);
    const withoutDefault: NodeTlsOptions = {
      ca,
      minVersion,
      ...clientChecks(tls),
      SNICallback: (name, done) => done(null, contextFor(name, byName) ?? fallbackContext),
    };
    return { fallback, byName, withoutDefault: keyTypes.size > 1 ? withoutDefault : undefined };
  } catch (error) {
    throw startError(subject, (error as Error).message, error);
  }
}

async function readPair(
  option: string,
  pair: KeyPair,
): Promise<{ options: SecureContextOptions; keyType: string | undefined }> {
  const { passphrase } = pair;
  const cert = await readPem(`${option}.cert`, pair.cert);
  const key = await readPem(`${option}.key`, pair.key);
  const [leaf] = parseCertificates(cert);
  if (!leaf?.checkPrivateKey(parseKey(key, passphrase, option))) {
    throw new Error(`${key.label} is not the key of the first certificate in ${cert.label}.`);
  }
  return {
    options: { cert: cert.text, key: key.text, passphrase },
    keyType: leaf.publicKey.asymmetricKeyType,
  };
}

// Node silently skips a CA certificate that it cannot parse, so each is parsed here first.
async function readClientCas(sources: PemSource | readonly PemSource[]): Promise<string[]> {
  const pems = await Promise.all([sources].flat().map((source) => readPems('tls.clientCa', source)));
  if (pems.length === 0) throw new Error('tls.clientCa is an empty list, so no client could be trusted.');
  for (const pem of pems.flat()) parseCertificates(pem);
  return pems.flat().map(({ text }) => text);
}

function parseCertificates({ text, label }: Pem): X509Certificate[] {
  const blocks = text.match(CERTIFICATE);
  if (!blocks) throw new Error(`${label} holds no certificate in PEM form.`);
  try {
    return blocks.map((block) => new X509Certificate(block));
  } catch {
    throw new Error(`${label} holds a damaged certificate.`);
  }
}

function parseKey({ text, label }: Pem, passphrase: string | undefined, option: string): KeyObject {
  try {
    return createPrivateKey({ key: text, passphrase });
  } catch {
    if (!text.includes('ENCRYPTED')) throw new Error(`${label} holds no usable private key in PEM form.`);
    throw new Error(
      `${label} is encrypted, and ${option}.passphrase is ${passphrase ? 'wrong' : 'missing'}.`,
    );
  }
}
